/** The built-in filters. */
@NullMarked
package dev.sluice.filter;

import org.jspecify.annotations.NullMarked;
