/** Rolling policies that both the file appender's own keys and the policy factories build. */
@NullMarked
package dev.sluice.internal.rolling;

import org.jspecify.annotations.NullMarked;
