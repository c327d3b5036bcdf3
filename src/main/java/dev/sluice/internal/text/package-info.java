/** Garbage-free writers of the pieces that layouts share. */
@NullMarked
package dev.sluice.internal.text;

import org.jspecify.annotations.NullMarked;
