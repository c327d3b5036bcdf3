/** The {@code xml} and {@code html} layouts. */
@NullMarked
package dev.sluice.layout.markup;

import org.jspecify.annotations.NullMarked;
