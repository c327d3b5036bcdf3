package dev.sluice.appender.file;

import dev.sluice.internal.Background;
import dev.sluice.internal.StackRoom;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Writes batches to a rolling file, with one system call for each run of events between two rolls.
 */
final class FileAppender implements Appender {
  /** Lets the events stamped just before a deadline get out of the queue. */
  private static final long GRACE_MILLIS = 100;

  private final RollingFile file;
  private final ProcessLock processLock;
  private final @Nullable Archiver archiver;
  private final FileSettings settings;
  private final BuildContext context;

  /** Keeps the timer apart from the writer. A monitor, which no error can leave held. */
  private final Object lock = new Object();

  private @Nullable Future<?> timer;
  private boolean timed = true;

  FileAppender(
      RollingFile file,
      ProcessLock processLock,
      @Nullable Archiver archiver,
      FileSettings settings,
      BuildContext context) {
    this.file = file;
    this.processLock = processLock;
    this.archiver = archiver;
    this.settings = settings;
    this.context = context;
  }

  @Override
  public void open() throws IOException {
    // Taking the process lock makes the lock file, and its folder.
    if (!(settings.onDemand() && (settings.shared() || settings.mapped()))) {
      synchronized (lock) {
        try {
          processLock.begin();
          file.start();
          if (!settings.onDemand()) {
            file.active();
          }
        } finally {
          end();
        }
      }
    }
  }

  @Override
  public void write(Batch batch) throws IOException {
    if (settings.shared()) {
      StackRoom.require();
    }
    synchronized (lock) {
      try {
        processLock.begin();
        writeRuns(settings.encoding().convert(batch));
      } finally {
        end();
      }
    }
  }

  private void writeRuns(Batch batch) throws IOException {
    int first = 0;
    long size = file.active().size();
    boolean oneRun =
        file.schedule().isEmpty()
            && batch.end(batch.size() - 1) - batch.start(0) <= settings.maxWriteBytes();
    for (int i = 0; i < batch.size() && !oneRun; i++) {
      int pending = batch.start(i) - batch.start(first);
      int length = batch.end(i) - batch.start(i);
      boolean rolls = file.schedule().rollsBefore(batch.epochMillis(i), size + pending, length);
      if (rolls || (pending > 0 && pending + length > settings.maxWriteBytes())) {
        writeRun(batch, first, i);
        first = i;
        if (rolls) {
          // Without a queue this is the caller's thread, and a roll must not stop half way.
          StackRoom.require();
          file.roll(batch.epochMillis(i));
        }
        size = file.active().size();
      }
    }
    writeRun(batch, first, batch.size());
  }

  private void writeRun(Batch batch, int first, int end) throws IOException {
    if (first == end) {
      return;
    }
    ActiveFile active = file.current(batch.epochMillis(end - 1));
    int start = batch.start(first);
    try {
      active.write(batch.bytes(), start, batch.end(end - 1) - start);
    } catch (IOException e) {
      long reached = start + active.bytesOfFailedWrite();
      int whole = first;
      while (whole < end - 1 && batch.end(whole) <= reached) {
        whole++;
      }
      batch.markWritten(whole);
      file.release();
      throw e;
    }
    batch.markWritten(end);
  }

  /** Follows each {@link ProcessLock#begin}, even one that threw. */
  private void end() throws IOException {
    try {
      if (timer == null && timed && archiver != null) {
        setTimer(Math.min(file.schedule().deadline(), archiver.nextSweep()));
      }
    } finally {
      processLock.end();
    }
  }

  private void setTimer(long deadline) {
    if (deadline != Long.MAX_VALUE) {
      timer =
          Background.around(
              context.clock(),
              Math.max(deadline, context.clock().millis()) + GRACE_MILLIS,
              this::tick);
    }
  }

  private void tick() {
    try {
      synchronized (lock) {
        timer = null;
        if (timed) {
          rollOrSweep();
        }
      }
    } catch (IOException | RuntimeException e) {
      context.report(Level.ERROR, "cannot begin the next file", e);
    }
  }

  private void rollOrSweep() throws IOException {
    try {
      processLock.begin();
      file.tick(context.clock().instant());
      if (archiver != null && context.clock().millis() >= archiver.nextSweep()) {
        archiver.request();
      }
    } finally {
      end();
    }
  }

  @Override
  public void onExit() throws IOException {
    stop();
    if (archiver != null) {
      archiver.finish();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      stop();
    } finally {
      if (archiver != null) {
        archiver.close();
      }
    }
  }

  private void stop() throws IOException {
    synchronized (lock) {
      timed = false;
      if (timer != null) {
        timer.cancel(false);
      }
      try (processLock) {
        file.release();
      }
    }
  }
}
