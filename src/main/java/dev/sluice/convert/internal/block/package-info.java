/** The block that a conversion makes, and its YAML. */
@NullMarked
package dev.sluice.convert.internal.block;

import org.jspecify.annotations.NullMarked;
