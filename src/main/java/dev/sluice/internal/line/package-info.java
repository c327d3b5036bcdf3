/**
 * The steps that layouts are compiled to. Each says by its class what its text depends on, so that
 * what repeats is encoded once.
 */
@NullMarked
package dev.sluice.internal.line;

import org.jspecify.annotations.NullMarked;
