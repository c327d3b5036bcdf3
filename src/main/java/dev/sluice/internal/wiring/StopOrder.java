package dev.sluice.internal.wiring;

import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.internal.Waits;
import dev.sluice.internal.delivery.RunningAppender;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * Stops appenders in stages, so that each is still running while those in front of it drain into
 * it.
 */
final class StopOrder {
  /**
   * More than wrappers ever nest, which puts all that is behind a failover's primary before its
   * fallback.
   */
  private static final int STAGES_PER_FALLBACK = 100;

  private static final long LEAST_NANOS_PER_STAGE = TimeUnit.SECONDS.toNanos(1);

  private final Deque<List<RunningAppender>> stages;
  private final boolean exit;
  private final long timeoutNanos;

  /** The appenders come each after those that it refers to. */
  StopOrder(List<BuiltAppender> appenders, boolean exit, Duration timeout) {
    this.exit = exit;
    timeoutNanos = Waits.nanos(timeout);
    Map<String, Integer> stageOf = new HashMap<>();
    SortedMap<Integer, List<RunningAppender>> byStage = new TreeMap<>();
    for (int i = appenders.size() - 1; i >= 0; i--) {
      AppenderDefinition definition = appenders.get(i).definition();
      int stage = stageOf.getOrDefault(definition.name(), 0);
      byStage.computeIfAbsent(stage, absent -> new ArrayList<>()).add(appenders.get(i).running());
      for (AppenderUse use : definition.declarations().uses()) {
        stageOf.merge(use.name(), stage + 1, Math::max);
        stage += definition.type().equals("failover") ? STAGES_PER_FALLBACK : 0;
      }
    }
    stages = new ArrayDeque<>(byStage.values());
  }

  /** Makes the first stage refuse events and begin to drain. */
  void begin() {
    for (RunningAppender appender :
        stages.isEmpty() ? List.<RunningAppender>of() : stages.getFirst()) {
      appender.stop(exit);
    }
  }

  /**
   * After {@link #begin}, waits for every stage in turn. One that has used up the time leaves the
   * later ones a moment each.
   */
  void finish() {
    long deadline = System.nanoTime() + timeoutNanos;
    while (!stages.isEmpty()) {
      for (RunningAppender appender : stages.removeFirst()) {
        appender.awaitStopped(deadline);
      }
      begin();
      deadline += Math.max(0, System.nanoTime() + LEAST_NANOS_PER_STAGE - deadline);
    }
  }
}
