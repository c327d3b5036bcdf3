package dev.sluice.internal.status;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.Waits;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.Level;
import dev.sluice.spi.RefusedException;
import dev.sluice.spi.Status;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where Sluice reports its own faults: standard error and the listeners, never the graph.
 *
 * <p>Entries are handed to a background thread, because the stream that is stuck may be standard
 * error itself, and because a listener must not run under the reporter's locks.
 */
public final class StatusLog {

  private static final long FLUSH_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final List<Consumer<Status>> LISTENERS = new CopyOnWriteArrayList<>();
  private static final Repeats REPEATS = new Repeats(System::nanoTime);
  private static final StatusQueue PRINTER = new StatusQueue();

  /** Entries that found no room. Raised without a method call, so it may count too few. */
  private static volatile int missed;

  private static volatile SecretHider hider = SecretHider.NONE;

  private StatusLog() {}

  /** Sets what takes the secrets out of the entries that are reported from now on. */
  public static void hideWith(SecretHider secrets) {
    hider = secrets;
  }

  /** Adds a listener, which hears every level. */
  public static void addListener(Consumer<Status> listener) {
    LISTENERS.add(listener);
  }

  /** Removes a listener. */
  public static void removeListener(Consumer<Status> listener) {
    LISTENERS.remove(listener);
  }

  /** Reports without an exception. */
  public static void report(Level level, String source, String message) {
    report(level, source, message, null);
  }

  /** Reports. It never waits and never throws. */
  public static void report(Level level, String source, String message, @Nullable Throwable cause) {
    report(level, source, message, cause, hider);
  }

  /** Reports findings about a config, whose secrets are hidden already. */
  public static void reportFindings(Level level, String source, String findings) {
    report(level, source, findings, null, SecretHider.NONE);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate")
  private static void report(
      Level level, String source, String message, @Nullable Throwable cause, SecretHider secrets) {
    try {
      if (isPrinted(level) || !LISTENERS.isEmpty()) {
        StackRoom.require();
        REPEATS
            .admit(new StatusEntry(new Status(level, source, message, cause), secrets))
            .ifPresent(StatusLog::publish);
      }
    } catch (Throwable noStackOrMemory) {
      StackRoom.scarce = true;
      missed++;
    }
  }

  /**
   * Sums up the repeats held back, and waits briefly until everything reported has been delivered.
   */
  public static void flush() {
    LostCalls.report();
    REPEATS.drain().forEach(StatusLog::publish);
    CountDownLatch reached = new CountDownLatch(1);
    if (!PRINTER.isIdle() && PRINTER.offer(reached::countDown)) {
      Waits.atMost(FLUSH_NANOS, reached::await);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate")
  private static void publish(StatusEntry entry) {
    if (!PRINTER.offer(() -> deliver(entry.withoutSecrets()))) {
      missed++;
    }
  }

  private static void deliver(Status status) {
    int unshown = missed;
    if (unshown > 0) {
      missed = 0;
      print(
          new Status(
              Level.WARN,
              "status",
              unshown + " entries came too fast, or too deep in a stack, to be shown",
              null));
    }
    if (isPrinted(status.level())) {
      print(status);
    }
    for (Consumer<Status> listener : LISTENERS) {
      try {
        listener.accept(status);
      } catch (Throwable fault) {
        print(new Status(Level.WARN, "status", "a listener failed", fault));
      }
    }
  }

  private static void print(Status status) {
    StringWriter text = new StringWriter();
    text.append("sluice " + status.level() + " " + status.source() + ": " + status.message());
    Throwable cause = status.cause();
    try {
      if (cause != null && isDebugging()) {
        cause.printStackTrace(new PrintWriter(text.append(System.lineSeparator())));
      } else if (cause != null) {
        text.append(
            ": "
                + (cause instanceof DestinationDownException || cause instanceof RefusedException
                    ? cause.getMessage()
                    : cause));
      }
    } catch (Throwable unreadable) {
      text.append(" (its exception cannot be read)");
    }
    StandardStream.ERR.println(text.toString().stripTrailing());
  }

  private static boolean isPrinted(Level level) {
    return level.isAtLeast(Level.WARN) || isDebugging();
  }

  /** Whether {@code -Dsluice.debug} is set. */
  public static boolean isDebugging() {
    String flag = System.getProperty("sluice.debug");
    return flag != null && !flag.equalsIgnoreCase("false");
  }
}
