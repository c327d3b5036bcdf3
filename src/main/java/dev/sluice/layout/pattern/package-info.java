/** The {@code pattern} layout. */
@NullMarked
package dev.sluice.layout.pattern;

import org.jspecify.annotations.NullMarked;
