/** Logback's pattern language, for every option that takes a pattern. */
@NullMarked
package dev.sluice.internal.pattern;

import org.jspecify.annotations.NullMarked;
