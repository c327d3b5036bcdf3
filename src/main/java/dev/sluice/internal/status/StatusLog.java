package dev.sluice.internal.status;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.Waits;
import dev.sluice.spi.Level;
import dev.sluice.spi.Status;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where Sluice reports its own faults: a stream or a file, and the listeners, never the graph.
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
  private static volatile StatusOutput output = StatusOutput.DEFAULT;

  private StatusLog() {}

  /** Sets what takes the secrets out of the entries that are reported from now on. */
  public static void hideWith(SecretHider secrets) {
    hider = secrets;
  }

  /** Sets where the entries that are reported from now on are written. */
  public static void writeTo(StatusOutput next) {
    output = next;
  }

  /** Makes the file that entries go to, if there is one, and reports if it cannot be written. */
  public static void tryFile() {
    StatusOutput now = output;
    if (now.file() != null) {
      var unused = PRINTER.offer(now::tryFile);
    }
  }

  /** Whether entries of this level are written. */
  public static boolean shows(Level level) {
    return output.shows(level);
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
      if (shows(level) || !LISTENERS.isEmpty()) {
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
    StatusOutput target = output;
    long now = System.currentTimeMillis();
    if (!PRINTER.offer(() -> deliver(entry.withoutSecrets(), now, target))) {
      missed++;
    }
  }

  private static void deliver(Status status, long epochMillis, StatusOutput target) {
    int unshown = missed;
    if (unshown > 0) {
      missed = 0;
      String message = unshown + " entries came too fast, or too deep in a stack, to be shown";
      target.print(new Status(Level.WARN, "status", message, null), epochMillis);
    }
    target.print(status, epochMillis);
    for (Consumer<Status> listener : LISTENERS) {
      try {
        listener.accept(status);
      } catch (Throwable fault) {
        target.print(new Status(Level.WARN, "status", "a listener failed", fault), epochMillis);
      }
    }
  }
}
