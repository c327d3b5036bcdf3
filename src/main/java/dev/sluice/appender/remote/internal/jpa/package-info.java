/** Persists events as entities. */
@NullMarked
package dev.sluice.appender.remote.internal.jpa;

import org.jspecify.annotations.NullMarked;
