package dev.sluice.internal.text;

import dev.sluice.spi.Thrown;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What Log4j's {@code %xEx} writes after the frames of one trace. */
final class JarSuffixes {
  /** Up to here Log4j reads the stack in a way that shows lambdas and hides native methods. */
  private static final boolean BEFORE_JAVA_24 = Runtime.version().feature() < 24;

  private static final StackWalker WALKER =
      BEFORE_JAVA_24
          ? StackWalker.getInstance(
              Set.of(
                  StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES))
          : StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private JarSuffixes() {}

  /**
   * The suffix for each class in the chain of causes. A {@code ~} marks one that was found by its
   * name, and not at the same place from the bottom of the present stack.
   */
  static Map<String, String> byClass(Thrown outermost, ExceptionGraph graph, Jars jars) {
    Deque<Class<?>> stack = presentStack();
    Map<String, String> suffixes = new HashMap<>();
    for (Thrown each = outermost; each != null; each = each.cause()) {
      for (int i = each.frames().size() - graph.commonFrames(each) - 1; i >= 0; i--) {
        String name = each.frames().get(i).getClassName();
        if (!suffixes.containsKey(name)) {
          boolean onStack = !stack.isEmpty() && stack.getLast().getName().equals(name);
          suffixes.put(name, onStack ? " " + jars.of(stack.removeLast()) : " ~" + jars.of(name));
        }
      }
    }
    return suffixes;
  }

  private static Deque<Class<?>> presentStack() {
    Deque<Class<?>> stack = new ArrayDeque<>();
    WALKER.forEach(
        frame -> {
          if (!BEFORE_JAVA_24 || !(frame.isNativeMethod() || isReflection(frame.getClassName()))) {
            stack.addLast(frame.getDeclaringClass());
          }
        });
    return stack;
  }

  private static boolean isReflection(String className) {
    return className.equals("java.lang.reflect.Method")
        || className.startsWith("jdk.internal.reflect.")
        || className.startsWith("java.lang.invoke.");
  }
}
