package dev.sluice.internal.delivery;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Need;
import java.util.Set;

/** Everything that is built from one appender's config. */
public record AppenderParts(
    String name,
    Appender appender,
    FilterChain filters,
    Encoder encoder,
    QueuePolicy policy,
    Set<Need> needs) {}
