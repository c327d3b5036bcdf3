package dev.sluice.internal.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reusable {@link Batch} on its way to an appender, which tracks what became of each event. */
public final class PendingBatch implements Batch {
  /** Hears of the events' fates, in order, and of signs of life. */
  public interface Listener {
    /** The next {@code written + failed} events are done with. */
    void settled(int written, int failed);

    /** The appender has moved on to another event. */
    default void advanced() {}
  }

  private static final byte[] NO_BYTES = {};
  private static final int MAX_BYTES = 256 * 1024;
  private static final Level[] LEVELS = Level.values();

  private final Listener listener;
  private final int capacity;
  private int[] bounds = new int[2];
  private byte[] levels = new byte[1];
  private long[] times = new long[1];
  private @Nullable LogEvent[] events = new LogEvent[1];
  private final BitSet rejected = new BitSet();
  private byte[] bytes = NO_BYTES;
  private int size;
  private int settled;
  private boolean hasEvents;
  private List<Runnable> rescues = List.of();
  private final List<Throwable> refusals = new ArrayList<>();

  /** Makes a batch for up to {@code capacity} events. */
  public PendingBatch(int capacity, Listener listener) {
    this.listener = listener;
    this.capacity = capacity;
  }

  /** Empties the batch, and lets go of what it referred to. */
  public void clear() {
    if (hasEvents) {
      Arrays.fill(events, 0, size, null);
      hasEvents = false;
    }
    bytes = NO_BYTES;
    size = 0;
    settled = 0;
    rejected.clear();
  }

  /** Says where the first event's bytes are. */
  public void begin(byte[] array, int start) {
    bytes = array;
    bounds[0] = start;
  }

  /** Makes it the batch of one event. */
  public void hold(Utf8Buffer line, LogEvent event, @Nullable LogEvent fields) {
    clear();
    begin(line.reserve(0), 0);
    add(line.length(), event.level(), event.epochMillis(), fields);
  }

  /** Adds the event whose bytes come next. */
  public void add(int length, Level level, long epochMillis, @Nullable LogEvent fields) {
    if (size == levels.length) {
      bounds = Arrays.copyOf(bounds, 4 * size + 1);
      times = Arrays.copyOf(times, 4 * size);
      events = Arrays.copyOf(events, 4 * size);
      levels = Arrays.copyOf(levels, 4 * size);
    }
    levels[size] = (byte) level.ordinal();
    times[size] = epochMillis;
    if (fields != null) {
      events[size] = fields;
      hasEvents = true;
    }
    bounds[size + 1] = bounds[size] + length;
    size++;
  }

  /** Whether the batch takes no more. */
  public boolean isFull() {
    return size == capacity || bounds[size] - bounds[0] >= MAX_BYTES;
  }

  /** Counts the events that are not yet marked as failed. */
  public void failRest() {
    rejected.set(settled, size);
    markWritten(size);
  }

  /**
   * Fails the next events for as long as they have somewhere else to go, which is better than to
   * wait for this destination.
   */
  public void failRescuable() {
    int end = settled;
    while (end < size && FrozenEvent.rescueOf(events[end]) != null) {
      end++;
    }
    rejected.set(settled, end);
    markWritten(end);
  }

  /**
   * Removes and returns the rescues of the events that have failed, to be run once the write permit
   * is given back.
   */
  public List<Runnable> takeRescues() {
    List<Runnable> taken = rescues;
    if (!taken.isEmpty()) {
      rescues = List.of();
    }
    return taken;
  }

  private void noteRescues(int until) {
    for (int i = rejected.nextSetBit(settled);
        i >= 0 && i < until;
        i = rejected.nextSetBit(i + 1)) {
      Runnable rescue = FrozenEvent.rescueOf(events[i]);
      if (rescue != null) {
        rescues = rescues.isEmpty() ? new ArrayList<>() : rescues;
        rescues.add(rescue);
      }
    }
  }

  /** Counts the oldest event that is not yet marked as failed. */
  public void failNext(Throwable reason) {
    reject(settled, reason);
    markWritten(settled + 1);
  }

  /** Whether that event has somewhere else to go. */
  public boolean nextHasRescue() {
    return FrozenEvent.rescueOf(events[settled]) != null;
  }

  /** How many events have been counted. */
  public int settled() {
    return settled;
  }

  /** Whether every event has been counted. */
  public boolean isSettled() {
    return settled == size;
  }

  @Override
  public void markWritten(int count) {
    Objects.checkIndex(count, size + 1);
    if (count > settled) {
      int failed = rejected.isEmpty() ? 0 : rejected.get(settled, count).cardinality();
      int written = count - settled - failed;
      if (failed > 0) {
        noteRescues(count);
      }
      settled = count;
      listener.settled(written, failed);
    } else {
      listener.advanced();
    }
  }

  @Override
  public void reject(int index, Throwable reason) {
    rejected.set(Objects.checkIndex(index, size));
    refusals.add(reason);
  }

  @Override
  public void defer(int index, IOException reason) {
    throw new IllegalStateException("an appender is handed a part of this batch, and defers there");
  }

  /** Removes and returns the reasons for the events that were rejected. */
  public List<Throwable> takeRefusals() {
    List<Throwable> taken = refusals.isEmpty() ? List.of() : List.copyOf(refusals);
    refusals.clear();
    return taken;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Level level(int index) {
    return LEVELS[levels[index]];
  }

  @Override
  public long epochMillis(int index) {
    return times[index];
  }

  @Override
  public LogEvent event(int index) {
    listener.advanced();
    LogEvent event = events[Objects.checkIndex(index, size)];
    if (event == null) {
      throw new IllegalStateException(
          "to read events, call context.require(Need.EVENT) in the factory's build method");
    }
    return event;
  }

  @Override
  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int start(int index) {
    return bounds[index];
  }

  @Override
  public int end(int index) {
    return bounds[index + 1];
  }

  @Override
  public String text(int index) {
    listener.advanced();
    return new String(
        bytes, start(Objects.checkIndex(index, size)), end(index) - start(index), UTF_8);
  }
}
