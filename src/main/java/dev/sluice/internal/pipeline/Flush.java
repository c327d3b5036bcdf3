package dev.sluice.internal.pipeline;

import dev.sluice.internal.Waits;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for the positions that queues and spools have at one moment. */
public final class Flush {
  private Flush() {}

  /**
   * Waits until the events that are in these appenders now are written, dropped or failed, also in
   * the appenders that they are passed on to. Returns whether they were in time.
   *
   * @param appenders each before any that has replaced it
   */
  public static boolean await(
      Supplier<? extends Collection<RunningAppender>> appenders, long nanos) {
    long start = System.nanoTime();
    return awaitQueues(appenders, nanos)
        && awaitAll(
            appenders.get().stream().map(each -> each.guarded.markSpool()).toList(),
            nanos - (System.nanoTime() - start));
  }

  /** The same, but an event that has reached a spool is not waited for. */
  static boolean awaitQueues(
      Supplier<? extends Collection<RunningAppender>> appenders, long nanos) {
    long start = System.nanoTime();
    // Each round follows the events into the next queue. No event passes one name twice.
    Set<String> passedThrough = new HashSet<>();
    for (int round = 0; round <= passedThrough.size(); round++) {
      Collection<RunningAppender> now = appenders.get();
      List<BooleanSupplier> marks = now.stream().map(RunningAppender::markQueue).toList();
      now.stream()
          .filter(RunningAppender::passesOnFromQueue)
          .forEach(each -> passedThrough.add(each.parts.name()));
      if (!awaitAll(marks, nanos - (System.nanoTime() - start))) {
        return false;
      }
    }
    return true;
  }

  private static boolean awaitAll(List<BooleanSupplier> marks, long nanos) {
    return Waits.until(() -> marks.stream().allMatch(BooleanSupplier::getAsBoolean), nanos);
  }
}
