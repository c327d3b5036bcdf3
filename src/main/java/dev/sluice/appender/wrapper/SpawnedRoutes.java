package dev.sluice.appender.wrapper;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.Background;
import dev.sluice.internal.delivery.Link;
import dev.sluice.internal.delivery.RunningAppender;
import dev.sluice.internal.delivery.Wiring;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The appenders that a template has made: opened for a value's first event, and closed when it has
 * been idle.
 */
final class SpawnedRoutes {
  private static final Pattern SAFE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,79}");
  private static final long RETRY_MILLIS = 5000;

  private final Wiring.Spawner spawner;
  private final Semaphore room;
  private final long idleMillis;
  private final BuildContext context;
  private final Map<String, Slot> slots = new ConcurrentHashMap<>();
  private final AtomicBoolean sweepPlanned = new AtomicBoolean();
  private volatile boolean exiting;

  SpawnedRoutes(Wiring.Spawner spawner, int maxRoutes, Duration idleTimeout, BuildContext context) {
    this.spawner = spawner;
    this.context = context;
    room = new Semaphore(maxRoutes);
    idleMillis = idleTimeout.toMillis();
  }

  /**
   * A value as it may stand in a path or a pattern: letters, digits, dots, dashes and underscores,
   * with no dot first. Any other is reduced to those, behind an underscore that no plain value
   * begins with, and followed by a digest of the whole.
   */
  static String safe(String value) {
    if (SAFE.matcher(value).matches()) {
      return value;
    }
    String digest =
        UUID.nameUUIDFromBytes(value.getBytes(UTF_8)).toString().replace("-", "").substring(0, 12);
    return "_"
        + value.substring(0, Math.min(40, value.length())).replaceAll("[^A-Za-z0-9-]", "_")
        + "_"
        + digest;
  }

  /** Returns false if the value has no appender and cannot get one. */
  boolean offer(String value, LogEvent event) {
    String name = safe(value);
    while (true) {
      Slot slot = slots.computeIfAbsent(name, absent -> room.tryAcquire() ? new Slot() : null);
      if (slot == null) {
        context.report(
            Level.WARN, "has maxRoutes appenders open, so further values get none", null);
        return false;
      }
      slot.usedAt = context.clock().millis();
      Link link = slot.link;
      if (link != null && link.offer(event)) {
        return true;
      }
      // The appender logs while it is being built or closed, on this very thread or on one that
      // this would wait for.
      if (slot.lock.isHeldByCurrentThread() || !open(slot, name)) {
        return false;
      }
    }
  }

  /**
   * Returns whether to try again. It waits for a slot that is being closed, so that a file never
   * has two writers.
   */
  private boolean open(Slot slot, String name) {
    slot.lock.lock();
    try {
      if (slot.closed || slot.link != null) {
        return true;
      }
      if (Math.abs(slot.usedAt - slot.failedAt) < RETRY_MILLIS) {
        return false;
      }
      planSweep();
      RunningAppender appender = spawner.spawn(name);
      if (exiting) {
        spawner.stop(List.of(appender), true);
      }
      slot.appender = appender;
      Link link = new Link(spawner.threshold());
      link.leadTo(appender);
      slot.link = link;
      return true;
    } catch (IOException | RuntimeException e) {
      slot.failedAt = slot.usedAt;
      context.report(Level.ERROR, "cannot make an appender from its template", e);
      return false;
    } finally {
      slot.lock.unlock();
    }
  }

  private void planSweep() {
    if (sweepPlanned.compareAndSet(false, true)) {
      long oldest = slots.values().stream().mapToLong(slot -> slot.usedAt).min().orElse(0);
      var unused = Background.around(context.clock(), oldest + idleMillis, this::sweep);
    }
  }

  private void sweep() {
    slots.forEach(
        (name, slot) -> {
          if (!exiting && Math.abs(context.clock().millis() - slot.usedAt) >= idleMillis) {
            close(name, slot);
          }
        });
    sweepPlanned.set(false);
    if (!slots.isEmpty() && !exiting) {
      planSweep();
    }
  }

  private void close(String name, Slot slot) {
    slot.lock.lock();
    try {
      if (!slot.closed) {
        slot.closed = true;
        spawner.stop(slot.appender == null ? List.of() : List.of(slot.appender), false);
        slots.remove(name);
        room.release();
      }
    } finally {
      slot.lock.unlock();
    }
  }

  void stop(boolean exit) {
    exiting = exit;
    if (exit) {
      spawner.stop(
          slots.values().stream().flatMap(slot -> Stream.ofNullable(slot.appender)).toList(), true);
    } else {
      slots.forEach(this::close);
    }
  }

  private static final class Slot {
    final ReentrantLock lock = new ReentrantLock();
    volatile @Nullable RunningAppender appender;
    volatile @Nullable Link link;
    volatile long usedAt;
    // Guarded by the lock.
    long failedAt = Long.MIN_VALUE / 2;
    boolean closed;
  }
}
