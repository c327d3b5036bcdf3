/** A config as a tree that knows its lines: reading it, substituting in it and overriding it. */
@NullMarked
package dev.sluice.config.internal.tree;

import org.jspecify.annotations.NullMarked;
