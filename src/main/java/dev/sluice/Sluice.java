package dev.sluice;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.config.ConfigException;
import dev.sluice.config.LoggingConfig;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.tree.LevelOverrides;
import dev.sluice.internal.wiring.Lifecycle;
import dev.sluice.internal.wiring.LiveAppenders;
import dev.sluice.internal.wiring.Session;
import dev.sluice.spi.Level;
import dev.sluice.spi.Status;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A running logging set-up. SLF4J logs through the one that was started last; starting another
 * closes it.
 *
 * <pre>{@code
 * try (Sluice sluice = Sluice.start(LoggingConfig.load(Path.of("app.yml")), metrics)) {
 *   ...
 * }
 * }</pre>
 */
public final class Sluice implements AutoCloseable {
  /** The one that was handed out last, so that {@link #current} returns the same object. */
  private static volatile @Nullable Sluice latest;

  private final Session session;

  private Sluice(Session session) {
    this.session = session;
  }

  /**
   * Opens the config's appenders and sends all logging to them.
   *
   * @throws ConfigException if one cannot be opened; what ran before then goes on
   */
  public static Sluice start(LoggingConfig config, MetricRegistry metrics) {
    return start(config, metrics, Clock.systemUTC());
  }

  /** Starts with a clock of one's own, which stamps events and rolls files. */
  public static Sluice start(LoggingConfig config, MetricRegistry metrics, Clock clock) {
    Sluice sluice = new Sluice(new Session(metrics, clock));
    Lifecycle.start(sluice.session, CheckedConfig.of(config).orThrow());
    latest = sluice;
    return sluice;
  }

  /**
   * Returns the running Sluice. If there is none, one is started from the config that {@link
   * LoggingConfig#find} finds, or else with INFO to the console.
   *
   * @throws ConfigException if the config that is found is wrong
   */
  public static Sluice current() {
    Session running = Lifecycle.current();
    Sluice known = latest;
    if (known == null || known.session != running) {
      known = new Sluice(running);
      latest = known;
    }
    return known;
  }

  /** Adds a listener to Sluice's own log. It hears every level, on a background thread. */
  public static void addStatusListener(Consumer<Status> listener) {
    StatusLog.addListener(listener);
  }

  /** Removes a listener that was added. */
  public static void removeStatusListener(Consumer<Status> listener) {
    StatusLog.removeListener(listener);
  }

  /**
   * Swaps another config in. No event is lost or doubled, appenders that are unchanged stay open,
   * and the counters carry on.
   *
   * @throws ConfigException if an appender cannot be opened; the old config then goes on
   * @throws IllegalStateException if this Sluice is closed
   */
  public void reload(LoggingConfig config) {
    Lifecycle.reload(session, CheckedConfig.of(config).orThrow());
  }

  /**
   * Reads the running config's file again, and swaps it in.
   *
   * @throws ConfigException if it is wrong, or seems half written; the old config then goes on
   * @throws IllegalStateException if this Sluice is closed, or its config was not read from a file
   */
  public void reload() {
    Lifecycle.reread(session);
  }

  /**
   * Sets a logger's level, over the config's and through reloads, until {@link #resetLevel} or the
   * close.
   */
  public void setLevel(String logger, Level level) {
    LevelOverrides.set(logger, level, null);
  }

  /** Sets a logger's level for a while, after which it has the config's again. */
  public void setLevel(String logger, Level level, Duration expiry) {
    LevelOverrides.set(logger, level, expiry);
  }

  /** Gives a logger the config's level again. */
  public void resetLevel(String logger) {
    LevelOverrides.set(logger, null, null);
  }

  /**
   * Waits until the events logged so far are written, dropped or failed. Returns false if the time
   * ran out first.
   */
  public boolean flush(Duration timeout) {
    return LiveAppenders.flush(timeout);
  }

  /**
   * For a health check: one sentence for each appender that cannot write, is stalled, or has lost
   * an event in the last ten seconds. Drops by {@code messageRate} do not count.
   */
  public List<String> troubles() {
    return LiveAppenders.troubles(session);
  }

  /** The registry that holds the accounts. */
  public MetricRegistry metrics() {
    return session.metrics();
  }

  /**
   * Drains the queues, within {@code shutdownTimeout}, and closes the appenders. The counters stay
   * readable. Later events go to the console; but while the JVM is exiting they still reach their
   * appenders.
   */
  @Override
  public void close() {
    Lifecycle.close(session);
  }
}
