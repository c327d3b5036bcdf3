package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The file at an appender's path, through rolls and whatever other programs do to it. One thread at
 * a time.
 */
final class RollingFile {
  /**
   * How stale the knowledge of the file may get: a write later than this looks at the path first.
   */
  private static final long LOOK_MILLIS = 50;

  private static final Duration CLOCK_SET_BACK = Duration.ofMinutes(1);

  private final Naming naming;
  private final RollSchedule schedule;
  private final @Nullable Archiver archiver;
  private final List<FileConverter> converters;
  private final BuildContext context;
  private Naming.@Nullable Slot slot;
  private @Nullable ActiveFile file;
  private long lookedAt;

  RollingFile(
      Naming naming,
      RollSchedule schedule,
      @Nullable Archiver archiver,
      List<FileConverter> converters,
      BuildContext context) {
    this.naming = naming;
    this.schedule = schedule;
    this.archiver = archiver;
    this.converters = converters;
    this.context = context;
  }

  RollSchedule schedule() {
    return schedule;
  }

  /** Takes over from the last run, unless that has been done. */
  Naming.Slot start() throws IOException {
    if (slot == null) {
      Instant now = context.clock().instant();
      Naming.Slot first = naming.first(now);
      naming.recover(first, now);
      slot = first;
      schedule.begin(first.begun());
      if (schedule.isDue(now.toEpochMilli()) || (schedule.rollsAtStart() && first.hasContent())) {
        roll(now.toEpochMilli());
      } else if (archiver != null) {
        archiver.request();
      }
    }
    return slot;
  }

  /** The open file, opened anew if it was deleted or renamed. */
  ActiveFile active() throws IOException {
    long now = System.currentTimeMillis();
    if (file != null && Math.abs(now - lookedAt) >= LOOK_MILLIS) {
      lookedAt = now;
      if (!file.isAtItsPath()) {
        context.report(
            Level.INFO, start().path() + " was moved or deleted, and is made anew", null);
        release();
      }
    }
    if (file == null) {
      file = new ActiveFile(start().path(), converters);
      lookedAt = now;
    }
    return file;
  }

  /** The file that {@link #active} last returned. */
  ActiveFile current() {
    return requireNonNull(file);
  }

  /**
   * Begins a new file. If that fails, writing goes on in the old one: an overgrown file beats a
   * lost line.
   */
  void roll(long epochMillis) throws IOException {
    Naming.Slot old = start();
    Instant time = Instant.ofEpochMilli(epochMillis);
    // Events of different threads can arrive slightly out of order, and must not turn the date
    // back.
    boolean straggler =
        time.isBefore(old.begun()) && time.plus(CLOCK_SET_BACK).isAfter(old.begun());
    try {
      release();
      slot = naming.next(old, straggler ? old.begun() : time);
      schedule.begin(slot.begun());
    } catch (IOException e) {
      schedule.failedAt(epochMillis);
      context.report(Level.ERROR, "cannot roll " + old.path() + ", and goes on writing to it", e);
    }
    if (archiver != null) {
      archiver.request();
    }
  }

  /**
   * Rolls if the time has come though nothing was logged, and follows a clock that was set back.
   */
  void tick(Instant now) throws IOException {
    if (now.plus(CLOCK_SET_BACK).isBefore(start().begun()) && !schedule.isDue(now.toEpochMilli())) {
      schedule.begin(now);
    } else if (schedule.isDue(now.toEpochMilli())) {
      roll(now.toEpochMilli());
      active();
    }
  }

  /** Closes the file. The next write opens it again. */
  void release() throws IOException {
    ActiveFile open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }
}
