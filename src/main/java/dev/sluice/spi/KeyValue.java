package dev.sluice.spi;

import org.jspecify.annotations.Nullable;

/**
 * A key-value of a fluent log call.
 *
 * @param key the name as given
 * @param value null, a string, a boolean, an immutable number, or an unmodifiable list or map of
 *     these; anything else was turned into its text at the call
 */
public record KeyValue(String key, @Nullable Object value) {}
