package dev.sluice.internal.event;

import dev.sluice.spi.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * Decides which traces begin with an exception's {@code toString()}. Under a framework that writes
 * it there, all do. Elsewhere only the forms that asked for it do, though appenders share an event.
 */
public final class Headings {
  private static volatile boolean inEveryTrace;

  /** Until a form has asked, a heading can only be an extension's, which every trace shows. */
  private static volatile boolean everAsked;

  private final TextLimit limit = new TextLimit();

  private Headings() {}

  /** From now on, every trace begins with each exception's {@code toString()}. */
  public static void showInEveryTrace() {
    inEveryTrace = true;
  }

  /** The heading for a trace that has not asked for one; null for the type and the message. */
  public static @Nullable String unasked(Thrown thrown) {
    return thrown.circular() || (everAsked && !inEveryTrace) ? null : thrown.heading();
  }

  /** Reads the headings of one trace; null if nothing shows them. */
  static @Nullable Headings reader(boolean asked) {
    if (asked && !everAsked) {
      everAsked = true;
    }
    return asked || inEveryTrace ? new Headings() : null;
  }

  /** Null where the type and the message say the same. */
  @Nullable String read(Throwable throwable, @Nullable String message) {
    try {
      String text = throwable.toString();
      return text == null
              || limit.isSpent()
              || text.equals(throwable.getClass().getName() + ": " + message)
          ? null
          : limit.take(text);
    } catch (Throwable fault) {
      return null;
    }
  }
}
