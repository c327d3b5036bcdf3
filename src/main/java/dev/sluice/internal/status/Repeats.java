package dev.sluice.internal.status;

import dev.sluice.spi.Level;
import dev.sluice.spi.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Lets each warning or error through once a minute, and counts the rest. */
final class Repeats {
  private static final long WINDOW_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final int MAX_KINDS = 512;

  private final LongSupplier nanoTime;
  private final Object lock = new Object();
  private final Map<String, Run> runs = new LinkedHashMap<>();

  Repeats(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  /** Returns what to show for this entry, if anything. */
  Optional<StatusEntry> admit(StatusEntry entry) {
    Status status = entry.status();
    if (!status.level().isAtLeast(Level.WARN)) {
      return Optional.of(entry);
    }
    Throwable cause = status.cause();
    String kind =
        status.source()
            + '\n'
            + status.message()
            + '\n'
            + (cause == null ? "" : cause.getClass().getName());
    long now = nanoTime.getAsLong();
    synchronized (lock) {
      Run run = runs.get(kind);
      if (run != null && now - run.since < WINDOW_NANOS) {
        run.held++;
        return Optional.empty();
      }
      runs.put(kind, new Run(entry, now));
      if (runs.size() > MAX_KINDS) {
        runs.remove(runs.keySet().iterator().next());
      }
      return Optional.of(run == null || run.held == 0 ? entry : summary(entry, run.held + 1));
    }
  }

  /** Returns a summary of each entry that was held back, and starts afresh. */
  List<StatusEntry> drain() {
    synchronized (lock) {
      List<StatusEntry> summaries = new ArrayList<>();
      for (Run run : runs.values()) {
        if (run.held > 0) {
          summaries.add(summary(run.first, run.held));
        }
      }
      runs.clear();
      return summaries;
    }
  }

  private static StatusEntry summary(StatusEntry entry, long times) {
    Status status = entry.status();
    String message =
        "(repeated " + times + (times == 1 ? " time) " : " times) ") + status.message();
    return new StatusEntry(
        new Status(status.level(), status.source(), message, status.cause()), entry.hider());
  }

  private static final class Run {
    final StatusEntry first;
    final long since;
    long held;

    Run(StatusEntry first, long since) {
      this.first = first;
      this.since = since;
    }
  }
}
