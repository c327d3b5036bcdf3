package dev.sluice.internal.event;

import dev.sluice.spi.Thrown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads an exception once, defensively: its methods may throw, loop, or invent causes without end.
 */
public final class ThrownReader {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_EXCEPTIONS = 256;
  private static final Thrown CUT =
      new Thrown(
          Throwable.class,
          "[cut: more causes than Sluice reads]",
          List.of(),
          null,
          List.of(),
          false);

  private final Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));

  private ThrownReader() {}

  /** Returns the exception as it is now. */
  public static Thrown read(Throwable throwable) {
    return new ThrownReader().read(throwable, 0);
  }

  private Thrown read(Throwable throwable, int depth) {
    if (depth == MAX_DEPTH || seen.size() >= MAX_EXCEPTIONS) {
      return CUT;
    }
    String message = messageOf(throwable);
    if (!seen.add(throwable)) {
      return new Thrown(throwable.getClass(), message, List.of(), null, List.of(), true);
    }
    Throwable cause = causeOf(throwable);
    Thrown readCause = cause == null ? null : read(cause, depth + 1);
    List<Thrown> suppressed = new ArrayList<>(0);
    for (Throwable each : throwable.getSuppressed()) {
      if (suppressed.size() == MAX_EXCEPTIONS || seen.size() >= MAX_EXCEPTIONS) {
        suppressed.add(CUT);
        break;
      }
      suppressed.add(read(each, depth + 1));
    }
    return new Thrown(
        throwable.getClass(), message, framesOf(throwable), readCause, suppressed, false);
  }

  private static @Nullable String messageOf(Throwable throwable) {
    try {
      return throwable.getMessage();
    } catch (Throwable fault) {
      return "[FAILED getMessage()]";
    }
  }

  private static @Nullable Throwable causeOf(Throwable throwable) {
    try {
      return throwable.getCause();
    } catch (Throwable fault) {
      return null;
    }
  }

  private static List<StackTraceElement> framesOf(Throwable throwable) {
    try {
      return List.of(throwable.getStackTrace());
    } catch (Throwable fault) {
      return List.of();
    }
  }
}
