/** Reads the properties of tinylog 2. */
@NullMarked
package dev.sluice.convert.internal.tinylog;

import org.jspecify.annotations.NullMarked;
