package dev.sluice.internal.status;

import dev.sluice.internal.Background;
import dev.sluice.internal.StackRoom;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Log calls that failed before any appender could count their event, and had no stack left to say
 * so. The first call that has room again sees to the report.
 */
public final class LostCalls {
  /** Raised without a method call, and so without a lock: it may count too few. */
  public static volatile int untold;

  private static volatile @Nullable Future<?> planned;

  private LostCalls() {}

  /** Makes sure that this call has room, and plans the end of such checks. */
  public static void requireStack() {
    StackRoom.require();
    Future<?> last = planned;
    if (StackRoom.scarce && (last == null || last.isDone())) {
      // Long enough for the stack that overflowed to unwind.
      planned =
          Background.after(
              Duration.ofSeconds(1),
              () -> {
                StackRoom.scarce = false;

                report();
              });
    }
  }

  static void report() {
    int count = untold;
    if (count > 0) {
      untold = 0;
      StatusLog.report(
          Level.ERROR,
          "logger",
          "at least "
              + count
              + " log calls failed for lack of stack or memory; their events may be lost");
    }
  }
}
