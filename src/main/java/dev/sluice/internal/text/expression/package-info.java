/** Conditions in CEL, for filters and routes. No other package names that library's classes. */
@NullMarked
package dev.sluice.internal.text.expression;

import org.jspecify.annotations.NullMarked;
