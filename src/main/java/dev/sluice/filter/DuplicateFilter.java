package dev.sluice.filter;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lets a message through a few times in a window that opens with its first. */
final class DuplicateFilter extends SummarisingFilter {
  /**
   * Messages are told apart by this much of their start and a hash of the whole, which bounds the
   * memory.
   */
  private static final int KEPT_CHARS = 1000;

  private final long windowMillis;
  private final int allowed;
  private final int maxMessages;

  /** Oldest first. Guarded by the lock. */
  private final Map<Key, Run> runs = new LinkedHashMap<>();

  DuplicateFilter(Duration window, int allowed, int maxMessages, BuildContext context) {
    super(context);
    windowMillis = window.toMillis();
    this.allowed = allowed;
    this.maxMessages = maxMessages;
  }

  @Override
  public Decision decide(LogEvent event) {
    String message = event.message();
    Thrown thrown = event.thrown();
    int hash =
        Objects.hash(
            message,
            thrown == null ? null : thrown.type(),
            thrown == null ? null : thrown.message());
    // A text that is cut could end in half a secret that a mask no longer knows, so a long one is
    // not quoted.
    Key key =
        new Key(
            event.level(),
            event.loggerName(),
            message.substring(0, Math.min(message.length(), KEPT_CHARS)),
            hash);
    List<Summary> due = new ArrayList<>(0);
    boolean passes;
    synchronized (lock) {
      collect(event.epochMillis(), due);
      Run run = runs.computeIfAbsent(key, absent -> new Run(event.epochMillis() + windowMillis));
      passes = ++run.count <= allowed;
      if (!passes) {
        collectAt(run.end);
      }
    }
    announce(due);
    return passes ? Decision.NEUTRAL : Decision.DENY;
  }

  @Override
  long collect(long now, List<Summary> due) {
    for (Iterator<Map.Entry<Key, Run>> oldest = runs.entrySet().iterator(); oldest.hasNext(); ) {
      Map.Entry<Key, Run> entry = oldest.next();
      Run run = entry.getValue();
      boolean clockWasSetBack = run.end - now > 2 * windowMillis;
      if (now < run.end && !clockWasSetBack && runs.size() <= maxMessages) {
        return run.end;
      }
      oldest.remove();
      Key key = entry.getKey();
      long held = run.count - allowed;
      if (held > 0) {
        String quoted = key.start.length() < KEPT_CHARS ? ": " + key.start : " a long message";
        due.add(
            new Summary(
                key.level,
                key.logger,
                "Sluice held back " + held + (held == 1 ? " repeat of" : " repeats of") + quoted));
      }
    }
    return Long.MAX_VALUE;
  }

  private record Key(Level level, String logger, String start, int hash) {}

  private static final class Run {
    final long end;
    long count;

    Run(long end) {
      this.end = end;
    }
  }
}
