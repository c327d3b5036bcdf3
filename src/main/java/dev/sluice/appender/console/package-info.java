/** The {@code console} appender. */
@NullMarked
package dev.sluice.appender.console;

import org.jspecify.annotations.NullMarked;
