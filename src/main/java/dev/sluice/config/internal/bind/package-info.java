/** From a tree to validated factories. */
@NullMarked
package dev.sluice.config.internal.bind;

import org.jspecify.annotations.NullMarked;
