package dev.sluice.internal.tree;

import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.spi.Level;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.stream.Stream;

/**
 * Whether each level is on for any logger at all, as constants. The JIT compiler folds them, so a
 * call of a level that is off everywhere compiles to nothing; and when one changes, the JVM throws
 * the code that folded it away.
 */
public final class LevelSwitches {
  private static final MutableCallSite[] SITES =
      CallCounts.LEVELS.stream()
          .map(level -> new MutableCallSite(MethodHandles.constant(boolean.class, true)))
          .toArray(MutableCallSite[]::new);

  public static final MethodHandle TRACE = SITES[0].dynamicInvoker();
  public static final MethodHandle DEBUG = SITES[1].dynamicInvoker();
  public static final MethodHandle INFO = SITES[2].dynamicInvoker();
  public static final MethodHandle WARN = SITES[3].dynamicInvoker();
  public static final MethodHandle ERROR = SITES[4].dynamicInvoker();

  static {
    LoggerTree.follow(LevelSwitches::follow, true);
  }

  private LevelSwitches() {}

  /** Reads one of the constants above. */
  public static boolean isOn(MethodHandle level) {
    try {
      return (boolean) level.invokeExact();
    } catch (Throwable impossible) {
      return true;
    }
  }

  private static void follow(Graph graph) {
    Level least =
        Stream.concat(Stream.of(Graph.ROOT), graph.names().stream())
            .map(name -> graph.route(name).gate())
            .min(Level::compareTo)
            .orElseThrow();
    for (int i = 0; i < SITES.length; i++) {
      boolean on = CallCounts.LEVELS.get(i).isAtLeast(least);
      if (isOn(SITES[i].getTarget()) != on) {
        SITES[i].setTarget(MethodHandles.constant(boolean.class, on));
      }
    }
    MutableCallSite.syncAll(SITES);
  }
}
