package dev.sluice.convert.internal.block;

import org.jspecify.annotations.Nullable;

/** The use of an appender, by its name in the file, and the least level that goes this way. */
public record Reference(String name, @Nullable String threshold, int line) {}
