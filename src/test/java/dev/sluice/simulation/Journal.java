package dev.sluice.simulation;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** What a run did, in an order that does not rest on any clock. Any thread may use it. */
final class Journal {
  /** A flush that returned true, and how much each destination had straight afterwards. */
  record Flush(Span span, Map<Destination, Long> lengths) {}

  final Map<Integer, Event> events = new ConcurrentSkipListMap<>();
  final List<Flush> flushes = new CopyOnWriteArrayList<>();
  final Map<Destination, Long> lengthsAtClose = new ConcurrentHashMap<>();
  private final AtomicInteger numbers = new AtomicInteger();
  private final AtomicLong ticks = new AtomicLong();
  private final AtomicInteger reloadsBegun = new AtomicInteger();
  private final AtomicInteger reloadsEnded = new AtomicInteger();

  int nextNumber() {
    return numbers.getAndIncrement();
  }

  /** Grows for as long as calls begin or return. */
  long ticks() {
    return ticks.get();
  }

  Span time(Runnable call) {
    int firstConfig = reloadsEnded.get();
    long began = ticks.incrementAndGet();
    call.run();
    return new Span(began, ticks.incrementAndGet(), firstConfig, reloadsBegun.get());
  }

  /** One thread at a time. */
  void reload(Runnable call) {
    reloadsBegun.incrementAndGet();
    time(call);
    reloadsEnded.incrementAndGet();
  }
}
