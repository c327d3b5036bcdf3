package dev.sluice.appender.wrapper;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.text.EventWeight;
import dev.sluice.spi.LogEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The latest events of each request, bounded for each and in all. Any thread may use it. */
final class Histories {
  private final int size;
  private final long maxBytes;

  /** The request that has been quiet longest comes first. */
  private final Map<String, Deque<Held>> byKey = new LinkedHashMap<>(16, 0.75f, true);

  private long bytes;

  private record Held(LogEvent event, long weight) {}

  Histories(int size, long maxBytes) {
    this.size = size;
    this.maxBytes = maxBytes;
  }

  /** Holds a frozen event, and returns how many others, or itself, that made it forget. */
  synchronized int add(String key, LogEvent event) {
    Held held = new Held(event, EventWeight.of(event));
    Deque<Held> history = byKey.computeIfAbsent(key, absent -> new ArrayDeque<>(4));
    history.add(held);
    bytes += held.weight;
    int forgotten = 0;
    while (history.size() > size || (bytes > maxBytes && !byKey.isEmpty())) {
      Iterator<Deque<Held>> quietest = byKey.values().iterator();
      Deque<Held> from = history.size() > size ? history : quietest.next();
      if (!from.isEmpty()) {
        bytes -= from.remove().weight;
        forgotten++;
      }
      if (from.isEmpty()) {
        quietest.remove();
      }
    }
    return forgotten;
  }

  /** Removes and returns one request's events, or with null those of all. */
  synchronized List<LogEvent> take(@Nullable String key) {
    List<LogEvent> taken = new ArrayList<>();
    for (String each : key == null ? List.copyOf(byKey.keySet()) : List.of(key)) {
      for (Held held : requireNonNullElse(byKey.remove(each), List.<Held>of())) {
        taken.add(held.event);
        bytes -= held.weight;
      }
    }
    return taken;
  }
}
