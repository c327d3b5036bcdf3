package dev.sluice.internal.text;

import dev.sluice.internal.event.Frames;
import dev.sluice.spi.Thrown;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * An exception with its repeats joined up again. A {@link Thrown} holds a shared exception in full
 * where Logback first meets it, which is among the causes, and the JDK looks at the suppressed ones
 * first.
 */
final class ExceptionGraph {
  private final IdentityHashMap<Thrown, Thrown> originals = new IdentityHashMap<>(4);
  private final IdentityHashMap<Thrown, Integer> common = new IdentityHashMap<>(4);

  /**
   * Joins up an exception.
   *
   * @param shortensOutermost whether a cycle that leads back to the outermost exception takes
   *     common frames from that one too, as in Log4j
   */
  ExceptionGraph(Thrown outermost, boolean shortensOutermost) {
    link(outermost, new ArrayList<>(), new ArrayDeque<>());
    if (!shortensOutermost) {
      common.put(outermost, 0);
    }
    measure(outermost);
  }

  /**
   * The exception that a repeat stands for; any other itself, as is a repeat of one filtered out.
   */
  Thrown original(Thrown thrown) {
    return originals.getOrDefault(thrown, thrown);
  }

  /** How many of an original's last frames the exception around it has too. */
  int commonFrames(Thrown thrown) {
    return common.getOrDefault(thrown, 0);
  }

  /**
   * A repeat has only its texts to go by. Sharing is commoner than a cycle, so that is tried first.
   */
  private void link(Thrown thrown, List<Thrown> finished, Deque<Thrown> enclosing) {
    if (thrown.circular()) {
      Stream.concat(finished.stream(), enclosing.stream())
          .filter(earlier -> readsAlike(earlier, thrown))
          .findFirst()
          .ifPresent(earlier -> originals.put(thrown, earlier));
      return;
    }
    enclosing.push(thrown);
    Thrown cause = thrown.cause();
    if (cause != null) {
      link(cause, finished, enclosing);
    }
    thrown.suppressed().forEach(each -> link(each, finished, enclosing));
    finished.add(enclosing.pop());
  }

  private static boolean readsAlike(Thrown one, Thrown other) {
    return one.type() == other.type()
        && Objects.equals(one.message(), other.message())
        && Objects.equals(one.heading(), other.heading());
  }

  private void measure(Thrown outer) {
    outer.suppressed().forEach(each -> measure(original(each), outer));
    Thrown cause = outer.cause();
    if (cause != null) {
      measure(original(cause), outer);
    }
  }

  private void measure(Thrown inner, Thrown outer) {
    if (!common.containsKey(inner)) {
      common.put(
          inner,
          TraceWriter.framesInCommon(
              Frames.arrayOf(inner.frames()), Frames.arrayOf(outer.frames())));
      measure(inner);
    }
  }
}
