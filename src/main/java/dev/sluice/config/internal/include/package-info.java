/** Finds the files that a block includes, and merges them into it. */
@NullMarked
package dev.sluice.config.internal.include;

import org.jspecify.annotations.NullMarked;
