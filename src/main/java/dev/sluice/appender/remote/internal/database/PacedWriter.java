package dev.sluice.appender.remote.internal.database;

import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/**
 * Writes a batch in slices that a database answers well within the time-out. A client says nothing
 * until a whole statement is done, so a slow database would otherwise look like a silent one.
 */
public final class PacedWriter {
  /** Stores the events from one index to before another, or defers or rejects them. */
  @FunctionalInterface
  public interface SliceWriter {
    void write(int from, int to) throws IOException;
  }

  private static final int MOST_EVENTS = 1000;
  private static final int MOST_BYTES = 256 * 1024;

  private final long slowNanos;
  private int events = 1;

  /** Also bounds the appender's batches. */
  public PacedWriter(int timeoutMillis, AppenderSetup setup) {
    slowNanos = TimeUnit.MILLISECONDS.toNanos(timeoutMillis) / 4;
    setup.limitBatches(MOST_EVENTS, MOST_BYTES);
  }

  public void write(Batch batch, SliceWriter writer) throws IOException {
    write(batch, MOST_EVENTS, MOST_BYTES, writer);
  }

  /** For a destination with limits of its own. An event of more bytes than that goes alone. */
  public void write(Batch batch, int mostEvents, long mostBytes, SliceWriter writer)
      throws IOException {
    for (int from = 0; from < batch.size(); ) {
      int to = Math.min(batch.size(), from + Math.min(events, mostEvents));
      while (to > from + 1 && batch.end(to - 1) - batch.start(from) > mostBytes) {
        to--;
      }
      writeSlice(from, to, writer);
      batch.markWritten(to);
      from = to;
    }
  }

  private void writeSlice(int from, int to, SliceWriter writer) throws IOException {
    long start = System.nanoTime();
    try {
      writer.write(from, to);
    } catch (DestinationDownException down) {
      events = 1;
      throw down;
    }
    if (System.nanoTime() - start > slowNanos) {
      events = Math.max(1, (to - from) / 2);
    } else if (to - from == events) {
      events = Math.min(MOST_EVENTS, 2 * events);
    }
  }
}
