package dev.sluice.internal.event;

import java.util.List;

/** Finds the code that made a log call: the frames beyond those of the boundary class. */
public final class Callers {
  private static final StackWalker WALKER = StackWalker.getInstance();

  private Callers() {}

  /**
   * Returns at most {@code limit} frames, innermost first; none if the boundary is not on the
   * stack.
   */
  public static List<StackTraceElement> beyond(String boundary, int limit) {
    return WALKER.walk(
        frames ->
            frames
                .dropWhile(frame -> !frame.getClassName().equals(boundary))
                .dropWhile(frame -> isLogging(frame.getClassName(), boundary))
                .limit(limit)
                .map(StackWalker.StackFrame::toStackTraceElement)
                .toList());
  }

  private static boolean isLogging(String className, String boundary) {
    return className.equals(boundary) || className.startsWith("org.slf4j.");
  }
}
