/** Starting, reloading and closing Sluice. */
@NullMarked
package dev.sluice;

import org.jspecify.annotations.NullMarked;
