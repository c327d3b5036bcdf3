package dev.sluice.internal.pipeline;

import dev.sluice.internal.delivery.BatchLimit;
import dev.sluice.internal.delivery.QueuePolicy;
import dev.sluice.internal.encoding.Encoder;
import dev.sluice.internal.gate.FilterChain;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Need;
import java.util.List;
import java.util.Set;

/**
 * Everything that is built from one appender's config.
 *
 * @param form names the format of its bytes; equal where one appender can write another's queue
 * @param stopHooks what its parts do before it stops
 */
public record AppenderParts(
    String name,
    Appender appender,
    FilterChain filters,
    Encoder encoder,
    String form,
    QueuePolicy policy,
    BatchLimit batchLimit,
    Set<Need> needs,
    List<Runnable> stopHooks) {}
