package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.text.WindowsNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  /** The files that {@code append: false} has emptied, which a reload must not empty again. */
  private static final Set<Path> BEGUN_ANEW = ConcurrentHashMap.newKeySet();

  private final Naming naming;
  private final RollSchedule schedule;
  private final @Nullable Archiver archiver;
  private final FileSettings settings;
  private final BuildContext context;
  private Naming.@Nullable Slot slot;
  private @Nullable Instant begunElsewhere;
  private @Nullable ActiveFile file;
  private long lookedAt;
  private long lastEventMillis;

  RollingFile(
      Naming naming,
      RollSchedule schedule,
      @Nullable Archiver archiver,
      FileSettings settings,
      BuildContext context) {
    this.naming = naming;
    this.schedule = schedule;
    this.archiver = archiver;
    this.settings = settings;
    this.context = context;
  }

  RollSchedule schedule() {
    return schedule;
  }

  /** When the active file was begun; null before the start. */
  @Nullable Instant begun() {
    return slot == null ? null : slot.begun();
  }

  /** Takes over from the last run, unless that has been done. */
  Naming.Slot start() throws IOException {
    if (slot != null) {
      return slot;
    }
    Instant now = context.clock().instant();
    Naming.Slot first = naming.first(now);
    settings.trimPadding(first.path());
    if (archiver != null && Files.exists(naming.standby())) {
      Files.deleteIfExists(naming.standby());
    }
    naming.recover(first);
    slot = begunElsewhere == null ? first : new Naming.Slot(first.path(), begunElsewhere);
    schedule.begin(slot.begun());
    boolean anew = !settings.append() && BEGUN_ANEW.add(first.path()) && first.hasContent();
    if (archiver == null && anew) {
      new FileOutputStream(first.path().toFile()).close();
    } else if (anew
        || schedule.isDue(now.toEpochMilli())
        || (schedule.rollsAtStart() && first.hasContent())) {
      roll(now.toEpochMilli());
    } else if (archiver != null) {
      archiver.request();
    }
    return slot;
  }

  /** Learns what other JVMs have done since this one's last turn. */
  void catchUp(@Nullable Instant begun) {
    lookedAt = 0;
    begunElsewhere = begun;
    if (slot != null && begun != null && !begun.equals(slot.begun())) {
      slot = new Naming.Slot(slot.path(), begun);
      schedule.begin(begun);
    }
  }

  /** The open file, opened anew if it was deleted or renamed. */
  ActiveFile active() throws IOException {
    long now = System.currentTimeMillis();
    if (file != null && Math.abs(now - lookedAt) >= LOOK_MILLIS) {
      lookedAt = now;
      if (!file.isAtItsPath()) {
        // On a shared file this is how another JVM's roll looks.
        context.report(
            settings.shared() ? Level.INFO : Level.WARN,
            start().path() + " was moved or deleted, and is made anew",
            null);
        lastEventMillis = 0;
        release();
      }
    }
    if (file == null) {
      file = ActiveFile.open(start().path(), settings);
      lookedAt = now;
      naming.opened(start().path());
    }
    return file;
  }

  /** The file that {@link #active} last returned, for writing events up to this time. */
  ActiveFile current(long eventMillis) {
    lastEventMillis = eventMillis;
    return requireNonNull(file);
  }

  /**
   * Begins a new file. If that fails, writing goes on in the old one: an overgrown file beats a
   * lost line.
   */
  void roll(long epochMillis) throws IOException {
    roll(epochMillis, true);
  }

  private void roll(long epochMillis, boolean writesOn) throws IOException {
    Naming.Slot old = start();
    Instant time = Instant.ofEpochMilli(epochMillis);
    // Events of different threads can arrive slightly out of order, and must not turn the date
    // back.
    boolean straggler =
        time.isBefore(old.begun()) && time.plus(CLOCK_SET_BACK).isAfter(old.begun());
    try {
      Instant begun = straggler ? old.begun() : time;
      slot =
          naming.keepsItsName() && !old.hasContent()
              ? new Naming.Slot(old.path(), begun)
              : replace(old, begun, writesOn);
      schedule.begin(slot.begun());
      if (!settings.append()) {
        BEGUN_ANEW.remove(old.path());
        BEGUN_ANEW.add(slot.path());
      }
    } catch (IOException e) {
      schedule.failedAt(epochMillis);
      context.report(Level.ERROR, "cannot roll " + old.path() + ", and goes on writing to it", e);
    }
    if (archiver != null) {
      archiver.request();
    }
  }

  /**
   * Opens the next file before it closes the old one, whose descriptor another thread could take at
   * once. Windows cannot rename an open file.
   */
  private Naming.Slot replace(Naming.Slot old, Instant begun, boolean writesOn) throws IOException {
    // After rolls that failed, the file is named by its last event, since retention trusts the
    // name.
    boolean overran =
        archiver != null && archiver.namesBoundEvents() && lastEventMillis >= schedule.deadline();
    Naming.Slot closed =
        overran ? new Naming.Slot(old.path(), Instant.ofEpochMilli(lastEventMillis)) : old;
    ActiveFile standby =
        file != null && writesOn && !WindowsNames.apply()
            ? ActiveFile.standby(naming.standby(), settings)
            : null;
    try {
      release();
      Naming.Slot next = naming.next(closed, begun);
      if (standby != null && standby.moveTo(next.path())) {
        file = standby;
        standby = null;
        naming.opened(next.path());
      }
      return next;
    } finally {
      if (standby != null) {
        standby.close();
        Files.deleteIfExists(naming.standby());
      }
    }
  }

  /**
   * Rolls if the time has come though nothing was logged, and follows a clock that was set back.
   */
  void tick(Instant now) throws IOException {
    if (now.plus(CLOCK_SET_BACK).isBefore(start().begun()) && !schedule.isDue(now.toEpochMilli())) {
      schedule.begin(now);
    } else if (schedule.isDue(now.toEpochMilli())) {
      roll(now.toEpochMilli(), !settings.onDemand());
      if (!settings.onDemand()) {
        active();
      }
    }
  }

  /** Closes the file. The next write opens it again. */
  void release() throws IOException {
    ActiveFile open = file;
    file = null;
    if (open != null) {
      open.close();
    }
    // The next start, and retention, go by the file's time, which must be that of its last event by
    // the events' own clock.
    if (slot != null && archiver != null && lastEventMillis > 0 && !settings.shared()) {
      var unused = slot.path().toFile().setLastModified(lastEventMillis);
    }
    lastEventMillis = 0;
  }
}
