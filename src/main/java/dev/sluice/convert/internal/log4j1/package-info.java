/** Reads the properties of Log4j 1. */
@NullMarked
package dev.sluice.convert.internal.log4j1;

import org.jspecify.annotations.NullMarked;
