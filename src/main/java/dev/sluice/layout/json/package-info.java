/** The {@code json} layout. */
@NullMarked
package dev.sluice.layout.json;

import org.jspecify.annotations.NullMarked;
