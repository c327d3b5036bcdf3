package dev.sluice.appender.remote.internal;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.LogEvent;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

/**
 * Recognises what a client library logs while a sender calls it, which would otherwise be sent
 * through that sender without end. What it logs for the application is not matched.
 *
 * @param loggerPrefix how the names of the library's loggers begin
 */
public record OwnClientEvents(String loggerPrefix) implements Predicate<LogEvent> {
  /**
   * How many calls into a sender the thread is in. All appenders share it, so that two do not feed
   * each other. It is an array so that leaving takes no call, which a full stack would refuse.
   */
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

  @Override
  public boolean test(LogEvent event) {
    return event.loggerName().startsWith(loggerPrefix)
        && (event.threadName().startsWith("sluice-") || isInSender());
  }

  /** Whether the calling thread is doing a sender's work. */
  public static boolean isInSender() {
    return DEPTH.get()[0] > 0;
  }

  /** Marks the calling thread while it does a sender's work. */
  public static <T> T during(Callable<T> work) throws Exception {
    int[] depth = DEPTH.get();
    depth[0]++;
    try {
      return work.call();
    } finally {
      depth[0]--;
    }
  }

  /**
   * Marks each thread while it is in the sender. With {@code async: false}, these are the
   * application's.
   */
  public static Appender markingThreads(Appender sender) {
    return new Appender() {
      @Override
      public void write(Batch batch) throws IOException {
        int[] depth = DEPTH.get();
        depth[0]++;
        try {
          sender.write(batch);
        } finally {
          depth[0]--;
        }
      }

      @Override
      public void close() throws IOException {
        int[] depth = DEPTH.get();
        depth[0]++;
        try {
          sender.close();
        } finally {
          depth[0]--;
        }
      }
    };
  }
}
