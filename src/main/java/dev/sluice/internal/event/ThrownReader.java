package dev.sluice.internal.event;

import dev.sluice.spi.Thrown;
import java.util.ArrayList;
import java.util.List;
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

  /** Nearly always one or two, for which a list beats a hash set. */
  private final List<Throwable> seen = new ArrayList<>(4);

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
    if (!isNew(throwable)) {
      return new Thrown(throwable.getClass(), message, List.of(), null, List.of(), true);
    }
    Throwable cause = causeOf(throwable);
    Thrown readCause = cause == null ? null : read(cause, depth + 1);
    Throwable[] others = throwable.getSuppressed();
    List<Thrown> suppressed = others.length == 0 ? List.of() : readSuppressed(others, depth);
    return new Thrown(
        throwable.getClass(), message, framesOf(throwable), readCause, suppressed, false);
  }

  private List<Thrown> readSuppressed(Throwable[] others, int depth) {
    List<Thrown> suppressed = new ArrayList<>();
    for (Throwable each : others) {
      if (suppressed.size() == MAX_EXCEPTIONS || seen.size() >= MAX_EXCEPTIONS) {
        suppressed.add(CUT);
        break;
      }
      suppressed.add(read(each, depth + 1));
    }
    return List.copyOf(suppressed);
  }

  /** By identity, since {@code equals} is the exception's own code. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isNew(Throwable throwable) {
    for (int i = 0; i < seen.size(); i++) {
      if (seen.get(i) == throwable) {
        return false;
      }
    }
    return seen.add(throwable);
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
      return new Frames(throwable.getStackTrace());
    } catch (Throwable fault) {
      return List.of();
    }
  }
}
