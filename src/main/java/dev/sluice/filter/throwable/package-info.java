/** The built-in throwable filters. */
@NullMarked
package dev.sluice.filter.throwable;

import org.jspecify.annotations.NullMarked;
