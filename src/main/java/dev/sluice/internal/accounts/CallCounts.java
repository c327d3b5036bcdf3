package dev.sluice.internal.accounts;

import dev.sluice.spi.Level;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The log calls of one thread at a time: which graph the present one is in, and how many have
 * passed their logger. A call writes only to its own counts, and without a fence, which would make
 * it wait until its line has reached the queue's memory. Readers add all of them up.
 */
@SuppressWarnings("unused") // The padding.
public final class CallCounts {
  /** The levels that an event can have. */
  public static final List<Level> LEVELS =
      List.of(Level.TRACE, Level.DEBUG, Level.INFO, Level.WARN, Level.ERROR);

  /** The graph of no call; it is later than any other. */
  public static final int NO_GRAPH = Integer.MAX_VALUE;

  /**
   * Far longer than a write takes to reach the other processors. If a call were missed all the
   * same, its event would find a closed appender, and be counted as dropped.
   */
  private static final long VISIBLE_AFTER_NANOS = 1_000_000;

  private static final int PADDING = 8;
  private static final VarHandle GRAPH;
  private static final VarHandle PASSED = MethodHandles.arrayElementVarHandle(long[].class);

  static {
    try {
      GRAPH = MethodHandles.lookup().findVarHandle(CallCounts.class, "graph", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no such field", e);
    }
  }

  /** Heads the list of all counts, and takes over those whose owner is gone. Its own lock. */
  private static final CallCounts FIRST = new CallCounts(CallCounts.class);

  private static int untilSweep;

  /** A field, so that a call that has no stack left can still leave its graph. */
  public int graph = NO_GRAPH;

  // The collector lays the entries side by side; padding keeps two threads off one cache line.
  private final long[] passed = new long[PADDING + Level.values().length + PADDING];
  private long pad1;
  private long pad2;
  private long pad3;
  private long pad4;
  private long pad5;
  private long pad6;

  private final WeakReference<Object> owner;
  private @Nullable CallCounts next;

  private CallCounts(Object owner) {
    this.owner = new WeakReference<>(owner);
  }

  /** Makes counts that are in use for as long as the owner is reachable. */
  public static CallCounts of(Object owner) {
    CallCounts counts = new CallCounts(owner);
    synchronized (FIRST) {
      if (--untilSweep < 0) {
        sweep();
      }
      counts.next = FIRST.next;
      FIRST.next = counts;
    }
    return counts;
  }

  /** Notes the graph that a call is about to use. It must then check that this is still current. */
  public void enter(int number) {
    GRAPH.setOpaque(this, number);
  }

  /** Counts an event that has passed its logger. */
  public void pass(Level level) {
    int index = PADDING + level.ordinal();
    PASSED.setOpaque(passed, index, passed[index] + 1);
  }

  /** Tests whether all calls in earlier graphs have ended. Call it once loggers follow this one. */
  public static BooleanSupplier endedBefore(int number) {
    long since = System.nanoTime();
    return () -> System.nanoTime() - since >= VISIBLE_AFTER_NANOS && oldestGraph() >= number;
  }

  /** How many events of a level have passed their logger in this JVM. */
  static long total(Level level) {
    long total = 0;
    synchronized (FIRST) {
      for (CallCounts each = FIRST; each != null; each = each.next) {
        total += (long) PASSED.getVolatile(each.passed, PADDING + level.ordinal());
      }
    }
    return total;
  }

  private static int oldestGraph() {
    int oldest = NO_GRAPH;
    synchronized (FIRST) {
      for (CallCounts each = FIRST; each != null; each = each.next) {
        oldest = Math.min(oldest, (int) GRAPH.getVolatile(each));
      }
    }
    return oldest;
  }

  /** A stack overflow can end it only between two entries. */
  private static void sweep() {
    untilSweep = 64;
    CallCounts kept = FIRST;
    for (CallCounts each = FIRST.next; each != null; each = each.next) {
      if (each.owner.refersTo(null)) {
        for (int i = 0; i < each.passed.length; i++) {
          FIRST.passed[i] += each.passed[i];
        }
        kept.next = each.next;
      } else {
        kept = each;
        untilSweep++;
      }
    }
  }
}
