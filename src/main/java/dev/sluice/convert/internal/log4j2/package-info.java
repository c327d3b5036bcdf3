/** Reads the configs of Log4j 2. */
@NullMarked
package dev.sluice.convert.internal.log4j2;

import org.jspecify.annotations.NullMarked;
