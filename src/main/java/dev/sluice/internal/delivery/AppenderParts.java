package dev.sluice.internal.delivery;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Need;
import java.util.List;
import java.util.Set;

/**
 * Everything that is built from one appender's config.
 *
 * @param links its ways into other appenders
 * @param beforeStop what its filters do before it stops
 */
public record AppenderParts(
    String name,
    Appender appender,
    FilterChain filters,
    Encoder encoder,
    QueuePolicy policy,
    Set<Need> needs,
    List<Link> links,
    List<Runnable> beforeStop) {}
