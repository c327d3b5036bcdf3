/** Rolling policies. */
@NullMarked
package dev.sluice.appender.file.policy;

import org.jspecify.annotations.NullMarked;
