package dev.sluice.internal;

/**
 * Keeps a thread that is near the end of its stack out of code that an overflow would leave broken:
 * class initialisers, the JDK's locks, and changes of several steps. The check costs about a
 * microsecond, so it guards rare paths only.
 */
public final class StackRoom {
  /** About 8 KiB in compiled frames, and three times that in interpreted ones. */
  private static final int FRAMES = 100;

  /** Set when a thread has run short. Every log call then checks first, until it is cleared. */
  public static volatile boolean scarce;

  private StackRoom() {}

  /** Throws {@link StackOverflowError} now, if one could come in the next few dozen calls. */
  public static void require() {
    require(FRAMES);
  }

  /** The same, with room to load and initialise classes if some thread has just run short. */
  public static void requireForFirstUse() {
    require(scarce ? 3 * FRAMES : FRAMES);
  }

  private static void require(int frames) {
    try {
      descend(frames, 1, 2, 3, 4, 5, 6, 7, 8);
    } catch (StackOverflowError e) {
      scarce = true;
      throw e;
    }
  }

  /** The values are needed after the call, so that the compiler keeps them in the frame. */
  private static long descend(
      int frames, long a, long b, long c, long d, long e, long f, long g, long h) {
    if (frames == 0) {
      return a;
    }
    long below = descend(frames - 1, b, c, d, e, f, g, h, a + frames);
    return ((((((below * a + b) * c + d) * e + f) * g) ^ h) * below);
  }
}
