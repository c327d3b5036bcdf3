package dev.sluice.config.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * Knows which threads are reading a config. What they log, as Hibernate Validator does when it
 * starts, must not make Sluice look for a config in its turn.
 */
public final class ConfigReading {
  private static final ThreadLocal<@Nullable Integer> DEPTH = new ThreadLocal<>();

  private ConfigReading() {}

  /** Whether this thread is reading a config. */
  public static boolean isUnderWay() {
    return DEPTH.get() != null;
  }

  /** Marks the thread, until {@link #leave}. */
  public static void enter() {
    DEPTH.set(requireNonNullElse(DEPTH.get(), 0) + 1);
  }

  /** Ends one {@link #enter}. */
  public static void leave() {
    int depth = requireNonNull(DEPTH.get());
    DEPTH.set(depth == 1 ? null : depth - 1);
  }
}
