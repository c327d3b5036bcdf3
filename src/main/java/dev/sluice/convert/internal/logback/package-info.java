/** Reads the configs of Logback. */
@NullMarked
package dev.sluice.convert.internal.logback;

import org.jspecify.annotations.NullMarked;
