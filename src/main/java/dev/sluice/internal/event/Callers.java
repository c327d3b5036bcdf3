package dev.sluice.internal.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;

/**
 * Finds the code that made a log call: the frames beyond those of the boundary class.
 *
 * <p>A {@code StackWalker} fetches frames in small batches, so one frame costs the same at any
 * depth. A {@code Throwable} is about level on a stack of ten frames, and ten times slower on one
 * of a hundred.
 */
public final class Callers implements Consumer<StackWalker.StackFrame> {
  /**
   * Leaving hidden frames out costs the JVM a test on each; here only those past the boundary are
   * tested.
   */
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);

  private final String boundary;
  private final List<StackTraceElement> found = new ArrayList<>(1);
  private boolean pastBoundary;

  private Callers(String boundary) {
    this.boundary = boundary;
  }

  /**
   * Returns at most {@code limit} frames, innermost first; none if the boundary is not on the
   * stack.
   */
  public static List<StackTraceElement> beyond(String boundary, int limit) {
    return WALKER.walk(
        frames -> {
          // Stream operations would double the cost of the walk.
          Spliterator<StackWalker.StackFrame> each = frames.spliterator();
          Callers callers = new Callers(boundary);
          boolean more = true;
          while (more && callers.found.size() < limit) {
            more = each.tryAdvance(callers);
          }
          return List.copyOf(callers.found);
        });
  }

  /**
   * SLF4J's and the JDK's logging APIs can stand between a bridge's boundary and the application.
   */
  private static boolean isFacade(String className) {
    return className.startsWith("org.slf4j.")
        || className.startsWith("java.lang.System$Logger")
        || className.startsWith("sun.util.logging.")
        || className.startsWith("jdk.internal.logger.");
  }

  /** The classes behind lambdas and method handles, which stack traces do not show. */
  private static boolean isHidden(String className) {
    return className.indexOf('/') >= 0 || className.startsWith("java.lang.invoke.");
  }

  @Override
  public void accept(StackWalker.StackFrame frame) {
    String className = frame.getClassName();
    if (found.isEmpty() && className.equals(boundary)) {
      pastBoundary = true;
    } else if (pastBoundary && !isHidden(className) && !(found.isEmpty() && isFacade(className))) {
      found.add(frame.toStackTraceElement());
    }
  }
}
