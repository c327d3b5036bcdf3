package dev.sluice.config.internal.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A duration, or null for {@code never}. */
public record StallTimeout(@Nullable Duration duration) {}
