package dev.sluice.internal.delivery;

import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.RefusedException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Batch} of one write: the next few events of a {@link PendingBatch}. What the appender
 * marks is settled at once, up to the first event that it has deferred.
 */
final class BatchPart implements Batch {
  private final NavigableMap<Integer, IOException> deferred = new TreeMap<>();
  private final Map<Integer, Throwable> rejected = new HashMap<>();
  private PendingBatch whole = new PendingBatch(0, (written, failed) -> {});
  private int first;
  private int size;
  private int marked;
  private boolean tookLater;

  void begin(PendingBatch batch, int count) {
    whole = batch;
    tookLater = false;
    first = whole.settled();
    size = count;
    marked = 0;
    deferred.clear();
    rejected.clear();
  }

  /** After a refusal, among how many events the one at fault is. */
  int suspects() {
    return whole.settled() - first < marked ? 1 : size - marked;
  }

  /** Whether the destination has taken an event behind one that stays. */
  boolean tookLater() {
    return tookLater;
  }

  /**
   * Ends the write, and notes the outcomes that lie behind a deferred event.
   *
   * @return why the oldest of the marked events that stay was deferred; null if none stays
   */
  @Nullable IOException finish(EarlyOutcomes early) {
    if (deferred.isEmpty()) {
      return null;
    }
    int lastTaken = marked - 1;
    while (deferred.containsKey(lastTaken) || rejected.containsKey(lastTaken)) {
      lastTaken--;
    }
    // The same answer has taken a later event, which shows that these are at fault themselves.
    for (int index : List.copyOf(deferred.headMap(lastTaken).keySet())) {
      if (deferred.get(index) instanceof RefusedException refusal && !refusal.isUnclear()) {
        deferred.remove(index);
        reject(index, refusal);
      }
    }
    markWritten(marked);
    for (int index = whole.settled() - first; index < marked; index++) {
      if (!deferred.containsKey(index)) {
        early.add(this, index, rejected.get(index));
        tookLater |= !rejected.containsKey(index);
      }
    }
    return whole.settled() - first < marked ? deferred.firstEntry().getValue() : null;
  }

  @Override
  public void markWritten(int count) {
    marked = Math.max(marked, Objects.checkIndex(count, size + 1));
    int end = deferred.isEmpty() ? marked : Math.min(marked, deferred.firstKey());
    for (int index = whole.settled() - first; !rejected.isEmpty() && index < end; index++) {
      Throwable reason = rejected.get(index);
      if (reason != null) {
        whole.reject(first + index, reason);
      }
    }
    whole.markWritten(first + end);
  }

  @Override
  public void reject(int index, Throwable reason) {
    rejected.put(Objects.checkIndex(index, size), reason);
  }

  @Override
  public void defer(int index, IOException reason) {
    if (Objects.checkIndex(index, size) >= marked) {
      deferred.put(
          index,
          reason instanceof RefusedException || reason instanceof DestinationDownException
              ? reason
              : RefusedException.unclear(reason.toString()));
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Level level(int index) {
    return whole.level(first + index);
  }

  @Override
  public long epochMillis(int index) {
    return whole.epochMillis(first + index);
  }

  @Override
  public LogEvent event(int index) {
    return whole.event(first + Objects.checkIndex(index, size));
  }

  @Override
  public byte[] bytes() {
    return whole.bytes();
  }

  @Override
  public int start(int index) {
    return whole.start(first + index);
  }

  @Override
  public int end(int index) {
    return whole.end(first + index);
  }

  @Override
  public String text(int index) {
    return whole.text(first + Objects.checkIndex(index, size));
  }
}
