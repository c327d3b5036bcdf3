package dev.sluice.internal;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The rule of the hot path's fixed-size caches. A key has two slots. It takes a free one at once,
 * but evicts only now and then, so more keys than slots cost time and next to no garbage.
 *
 * <p>The tables are unguarded on purpose: their entries are immutable, and a lost one is only made
 * again.
 */
public final class CacheSlots {
  /** The answer for a key that is not cached this time. */
  public static final int REFUSED = -1;

  private static final int MISSES_PER_EVICTION = 4096;

  private CacheSlots() {}

  /**
   * The first slot of a hash, in a table whose length is a power of two. The second is {@code slot
   * ^ 1}.
   */
  public static int slot(int hash, @Nullable Object[] table) {
    return (hash ^ (hash >>> 16)) & (table.length - 1);
  }

  /** The slot to put a missed key in, or {@link #REFUSED}. */
  public static int admit(int slot, @Nullable Object[] table) {
    if (table[slot] == null || table[slot ^ 1] == null) {
      return table[slot] == null ? slot : slot ^ 1;
    }
    int draw = ThreadLocalRandom.current().nextInt(2 * MISSES_PER_EVICTION);
    return draw < 2 ? slot ^ draw : REFUSED;
  }
}
