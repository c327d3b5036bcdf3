/** Builds a checked config into running appenders and a graph of loggers, and swaps them in. */
@NullMarked
package dev.sluice.internal.wiring;

import org.jspecify.annotations.NullMarked;
