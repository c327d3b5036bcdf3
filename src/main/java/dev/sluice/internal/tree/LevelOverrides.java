package dev.sluice.internal.tree;

import dev.sluice.internal.Background;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The levels that are set at run time. They outlast reloads, and end with the Sluice that they were
 * set on.
 */
public final class LevelOverrides {
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final Map<String, Level> LEVELS = new HashMap<>();

  /**
   * For each logger, what stands for its latest setting, so that an older expiry does not undo a
   * newer one.
   */
  private static final Map<String, Object> LATEST = new HashMap<>();

  private LevelOverrides() {}

  /** Sets a level, or with null returns to the config's; until the expiry, if there is one. */
  public static void set(String logger, @Nullable Level level, @Nullable Duration expiry) {
    String name = logger.isEmpty() || logger.equalsIgnoreCase(Graph.ROOT) ? Graph.ROOT : logger;
    Object setting = new Object();
    change(
        () -> {
          LEVELS.compute(name, (key, old) -> level);
          LATEST.compute(name, (key, old) -> level == null ? null : setting);
        });
    StatusLog.report(
        Level.INFO,
        "logger " + name,
        level == null ? "has its configured level again" : "is set to " + level);
    if (level != null && expiry != null) {
      var unused =
          Background.after(
              expiry,
              () ->
                  change(
                      () -> {
                        if (LATEST.remove(name, setting)) {
                          LEVELS.remove(name);
                        }
                      }));
    }
  }

  /** Forgets them all. */
  public static void clear() {
    if (!current().isEmpty()) {
      change(
          () -> {
            LEVELS.clear();
            LATEST.clear();
          });
    }
  }

  /** The levels that are set now. */
  public static Map<String, Level> current() {
    LOCK.lock();
    try {
      return Map.copyOf(LEVELS);
    } finally {
      LOCK.unlock();
    }
  }

  private static void change(Runnable edit) {
    LOCK.lock();
    try {
      edit.run();
      LoggerTree.overrideLevels(Map.copyOf(LEVELS));
    } finally {
      LOCK.unlock();
    }
  }
}
