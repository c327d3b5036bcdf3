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
  private static final int LEAST_CHARS_PER_FRAME = 32;

  /** Nearly always one or two, for which a list beats a hash set. */
  private final List<Throwable> seen = new ArrayList<>(4);

  private final TextLimit limit = new TextLimit();
  private final @Nullable Headings headings;
  private long frames;

  private ThrownReader(boolean withHeadings) {
    headings = Headings.reader(withHeadings);
  }

  /** Returns the exception as it is now. */
  public static Thrown read(Throwable throwable, boolean withHeadings) {
    ThrownReader reader = new ThrownReader(withHeadings);
    Thrown thrown = reader.read(throwable, 0);
    int most = TextLimit.chars() / LEAST_CHARS_PER_FRAME;
    if (reader.frames <= most || framesToWrite(thrown, List.of()) <= most) {
      return thrown;
    }
    int share = most / reader.seen.size();
    return thrown.mapEach(
        each ->
            each.frames().size() <= share
                ? each
                : each.withFrames(List.copyOf(each.frames().subList(0, share)))
                    .withMessage(marked(each.message())));
  }

  private static String marked(@Nullable String message) {
    return message != null && message.endsWith(EventCut.MARK) ? message : message + EventCut.MARK;
  }

  /** A trace leaves out the frames that an exception has in common with the one around it. */
  private static long framesToWrite(Thrown thrown, List<StackTraceElement> enclosing) {
    List<StackTraceElement> frames = thrown.frames();
    int own = frames.size();
    int outer = enclosing.size();
    while (own > 0 && outer > 0 && frames.get(own - 1).equals(enclosing.get(outer - 1))) {
      own--;
      outer--;
    }
    Thrown cause = thrown.cause();
    long count = own + (cause == null ? 0 : framesToWrite(cause, frames));
    for (Thrown suppressed : thrown.suppressed()) {
      count += framesToWrite(suppressed, frames);
    }
    return count;
  }

  private Thrown read(Throwable throwable, int depth) {
    if (depth == MAX_DEPTH || seen.size() >= MAX_EXCEPTIONS) {
      return cut();
    }
    String whole = messageOf(throwable);
    String message = whole == null ? null : limit.isSpent() ? EventCut.MARK : limit.take(whole);
    String heading = headings == null ? null : headings.read(throwable, whole);
    if (!isNew(throwable)) {
      return new Thrown(throwable.getClass(), message, List.of(), null, List.of(), true, heading);
    }
    Throwable cause = causeOf(throwable);
    Thrown readCause = cause == null ? null : read(cause, depth + 1);
    Throwable[] others = throwable.getSuppressed();
    List<Thrown> suppressed = others.length == 0 ? List.of() : readSuppressed(others, depth);
    List<StackTraceElement> own = framesOf(throwable);
    frames += own.size();
    return new Thrown(throwable.getClass(), message, own, readCause, suppressed, false, heading);
  }

  /** A new one each time, since a trace takes the same object for a repeat. */
  private static Thrown cut() {
    return new Thrown(
        Throwable.class, "[cut: more causes than Sluice reads]", List.of(), null, List.of(), false);
  }

  private List<Thrown> readSuppressed(Throwable[] others, int depth) {
    List<Thrown> suppressed = new ArrayList<>();
    for (Throwable each : others) {
      if (suppressed.size() == MAX_EXCEPTIONS || seen.size() >= MAX_EXCEPTIONS) {
        suppressed.add(cut());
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
