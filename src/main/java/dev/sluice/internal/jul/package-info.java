/** Bringing java.util.logging in. */
@NullMarked
package dev.sluice.internal.jul;

import org.jspecify.annotations.NullMarked;
