package dev.sluice.appender.remote.internal.database;

import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.LogEvent;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;

/**
 * Recognises what a database's client logs while it works for an appender, which would otherwise be
 * sent through that appender without end. What it logs for the application passes.
 */
public final class DriverEvents {
  /**
   * How many calls into a client the thread is in. All appenders share it, so that two do not feed
   * each other. It is an array so that leaving takes no call, which a full stack would refuse.
   */
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

  /** For events that come from a client's own threads, or through a wrapper's queue. */
  private static final Pattern LOGGERS =
      Pattern.compile(
          "org\\.(postgresql|mariadb|sqlite|hibernate|mongodb|eclipse\\.persistence)\\."
              + "|com\\.(mysql|datastax|zaxxer)\\.|io\\.netty\\.|h2database");

  /** Sluice's threads, and those of clients that were given a name like theirs. */
  private static final Pattern THREADS = Pattern.compile("^sluice-|description='sluice-");

  private DriverEvents() {}

  /** Keeps such events out of the appender, and marks each thread while it is in the sender. */
  public static Appender exclude(AppenderSetup setup, Appender sender) {
    setup.exclude(DriverEvents::matches);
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

  /** Marks the thread while it does a sender's work. */
  static <T> T during(Callable<T> work) throws Exception {
    int[] depth = DEPTH.get();
    depth[0]++;
    try {
      return work.call();
    } finally {
      depth[0]--;
    }
  }

  private static boolean matches(LogEvent event) {
    return DEPTH.get()[0] > 0
        || (event.threadName().contains("sluice-")
            && THREADS.matcher(event.threadName()).find()
            && LOGGERS.matcher(event.loggerName()).lookingAt());
  }
}
