package dev.sluice.internal.delivery;

import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.spool.Entry;
import dev.sluice.internal.spool.Spool;
import dev.sluice.internal.spool.SpoolFolder;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The events of an open spool: stores them, reads them into batches, and keeps their accounts. */
final class SpooledEvents implements WaitingEvents, Spool.Losses, PendingBatch.Listener, Closeable {
  private static final int MAX_BATCH = 2048;

  private final int levelBytes;

  // Guarded by this.
  private final Spool spool;
  private SpoolShipper.User user;
  private boolean closed;

  // The shipper's thread owns these.
  private final PendingBatch batch = new PendingBatch(MAX_BATCH, this);
  private final EarlyOutcomes early = new EarlyOutcomes();
  private long position;

  SpooledEvents(SpoolFolder folder, String form, SpoolShipper.User first) throws IOException {
    levelBytes = form.equals(SpoolingAppender.LINES) ? 1 : 0;
    user = first;
    spool = new Spool(folder, form, first.maxBytes(), this);
    if (!spool.foreign().isEmpty()) {
      report(
          Level.WARN,
          "leaves spool files alone that another type, format or release wrote, such as "
              + spool.foreign().get(0),
          null);
    }
  }

  /** Takes this appender's cap, and has its accounts adopt what an earlier run left. */
  synchronized void serve(SpoolShipper.User next) {
    spool.setMaxBytes(next.maxBytes());
    next.shares().adopt(next.settlement().accounts(), spool.depth());
    user = next;
  }

  synchronized void store(Batch events) throws IOException {
    spool.append(events, !user.sender().keepsEverything());
  }

  /** Tests whether the events that are stored now have left the spool. */
  synchronized BooleanSupplier mark() {
    long end = spool.end();
    return () -> {
      synchronized (this) {
        return spool.end() - depth() >= end;
      }
    };
  }

  /** Returns the oldest events, which stay until they are settled; or an empty batch. */
  synchronized PendingBatch poll() throws IOException {
    List<Entry> run = spool.peek(MAX_BATCH);
    load(run, batch);
    if (!run.isEmpty()) {
      position = run.get(0).number();
      user.shares().setOldest(run.get(0).epochMillis());
    }
    return batch;
  }

  private void load(List<Entry> run, PendingBatch into) {
    into.clear();
    Utf8Buffer bytes = new Utf8Buffer();
    into.begin(bytes.reserve(run.stream().mapToInt(entry -> entry.bytes().length).sum()), 0);
    for (Entry entry : run) {
      int length = entry.bytes().length - levelBytes;
      bytes.append(entry.bytes()).setLength(bytes.length() - levelBytes);
      Level level = levelBytes == 0 ? Level.INFO : Level.values()[entry.bytes()[length]];
      into.add(length, level, entry.epochMillis(), null);
    }
  }

  @Override
  public synchronized long depth() {
    return closed ? 0 : spool.depth();
  }

  @Override
  public synchronized void sample(long index, PendingBatch into) throws IOException {
    load(spool.sample(index), into);
  }

  @Override
  public boolean keepsOthersOut() {
    return false;
  }

  @Override
  public boolean isEnding() {
    return false;
  }

  @Override
  public EarlyOutcomes early() {
    return early;
  }

  @Override
  public synchronized void settled(int taken, int failed) {
    position += taken + failed;
    // Those that the cap forced out meanwhile are counted already.
    long left = spool.advanceTo(position);
    settle(Outcome.WRITTEN, Math.max(0, left - failed));
    settle(Outcome.FAILED, Math.min(left, failed));
    try {
      spool.save();
    } catch (IOException e) {
      report(Level.WARN, "cannot note its spool's progress, so a restart may send events again", e);
    }
  }

  @Override
  public void forcedOut(long count) {
    settle(Outcome.SPOOL, count);
    report(Level.WARN, "its spool is full, so the oldest events are dropped", null);
  }

  @Override
  public void damaged(long count) {
    settle(Outcome.DAMAGED, count);
    report(Level.ERROR, "its spool is damaged: " + count + " events are lost", null);
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    spool.close();
  }

  private void settle(Outcome outcome, long count) {
    user.settlement().settleSpooled(user.shares(), outcome, count);
  }

  private void report(Level level, String message, @Nullable Throwable cause) {
    StatusLog.report(level, user.sender().source(), message, cause);
  }
}
