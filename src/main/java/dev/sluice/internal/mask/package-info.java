/** Finds the secrets in an event, and hides them before any appender sees it. */
@NullMarked
package dev.sluice.internal.mask;

import org.jspecify.annotations.NullMarked;
