/** The logger tree, and the swap from one graph to the next. */
@NullMarked
package dev.sluice.internal.tree;

import org.jspecify.annotations.NullMarked;
