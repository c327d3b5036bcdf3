/** What decides whether an event goes on: filters and rate limits. */
@NullMarked
package dev.sluice.internal.gate;

import org.jspecify.annotations.NullMarked;
