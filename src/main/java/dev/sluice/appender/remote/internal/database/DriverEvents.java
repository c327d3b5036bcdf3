package dev.sluice.appender.remote.internal.database;

import dev.sluice.appender.remote.internal.OwnClientEvents;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.LogEvent;
import java.util.regex.Pattern;

/**
 * Recognises what a database's client logs while it works for an appender, which would otherwise be
 * sent through that appender without end. What it logs for the application passes.
 */
public final class DriverEvents {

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
    return OwnClientEvents.markingThreads(sender);
  }

  private static boolean matches(LogEvent event) {
    return OwnClientEvents.isInSender()
        || (event.threadName().contains("sluice-")
            && THREADS.matcher(event.threadName()).find()
            && LOGGERS.matcher(event.loggerName()).lookingAt());
  }
}
