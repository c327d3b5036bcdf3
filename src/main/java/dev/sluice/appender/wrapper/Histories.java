package dev.sluice.appender.wrapper;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.event.FrozenEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The latest events of each request, bounded for each and in all. Any thread may use it. */
final class Histories implements Accounts.Queue {
  private final int size;
  private final long maxBytes;
  private final ReentrantLock lock = new ReentrantLock();

  /** The request that has been quiet longest comes first. */
  private final Map<String, Deque<FrozenEvent>> byKey = new LinkedHashMap<>(16, 0.75f, true);

  private final AtomicInteger held = new AtomicInteger();
  private long bytes;

  Histories(int size, long maxBytes) {
    this.size = size;
    this.maxBytes = maxBytes;
  }

  /** Holds an event, and returns how many others, or itself, that made it forget. */
  int add(String key, FrozenEvent event) {
    lock.lock();
    try {
      Deque<FrozenEvent> history = byKey.computeIfAbsent(key, absent -> new ArrayDeque<>(4));
      history.add(event);
      bytes += event.weight();
      int forgotten = 0;
      while (history.size() > size || bytes > maxBytes) {
        Iterator<Deque<FrozenEvent>> quietest = byKey.values().iterator();
        Deque<FrozenEvent> from = history.size() > size ? history : quietest.next();
        bytes -= from.remove().weight();
        forgotten++;
        if (from.isEmpty()) {
          quietest.remove();
        }
      }
      held.addAndGet(1 - forgotten);
      return forgotten;
    } finally {
      lock.unlock();
    }
  }

  /** Removes and returns one request's events, or with null those of all. */
  List<FrozenEvent> take(@Nullable String key) {
    lock.lock();
    try {
      List<FrozenEvent> taken = new ArrayList<>();
      for (String each : key == null ? List.copyOf(byKey.keySet()) : List.of(key)) {
        taken.addAll(requireNonNullElse(byKey.remove(each), List.of()));
      }
      bytes -= taken.stream().mapToLong(FrozenEvent::weight).sum();
      held.addAndGet(-taken.size());
      return taken;
    } finally {
      lock.unlock();
    }
  }

  /** The engine has counted them already. */
  @Override
  public long entered() {
    return 0;
  }

  @Override
  public boolean drains() {
    return false;
  }

  @Override
  public int depth() {
    return held.get();
  }
}
