/** The {@code logfmt} and {@code pretty} layouts. */
@NullMarked
package dev.sluice.layout.text;

import org.jspecify.annotations.NullMarked;
