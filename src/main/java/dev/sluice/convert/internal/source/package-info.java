/** Reads a file into elements that know their lines. */
@NullMarked
package dev.sluice.convert.internal.source;

import org.jspecify.annotations.NullMarked;
