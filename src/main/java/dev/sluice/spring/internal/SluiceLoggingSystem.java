package dev.sluice.spring.internal;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.internal.event.Headings;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.wiring.LiveAppenders;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggingInitializationContext;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.logging.LoggingSystemProperties;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.StandardEnvironment;

/**
 * Starts Sluice from an application's properties. Boot itself then applies {@code logging.level},
 * the groups and {@code --debug}, through {@link #setLogLevel}.
 *
 * <p>It has no shutdown handler: Sluice's own hook drains the queues, and leaves the appenders open
 * for what a closing context still logs.
 */
final class SluiceLoggingSystem extends LoggingSystem {
  private static final Duration FLUSH_TIMEOUT = Duration.ofSeconds(10);
  private static final Object LOCK = new Object();

  /**
   * What was written for the config that runs, until a context closes. Boot makes a system for each
   * context, and they share the JVM's one Sluice. Guarded by the lock.
   */
  private static @Nullable Object running;

  private final ClassLoader classLoader;

  /** Boot calls it too, where a system property names this class. */
  SluiceLoggingSystem(ClassLoader classLoader) {
    this.classLoader = classLoader;
  }

  @Override
  public void beforeInitialize() {}

  @Override
  public LoggingSystemProperties getSystemProperties(ConfigurableEnvironment environment) {
    return ExportedVariables.replacingEarlier(environment);
  }

  @Override
  public void initialize(
      LoggingInitializationContext context,
      @Nullable String configLocation,
      @Nullable LogFile logFile) {
    ConfigurableEnvironment environment =
        context != null && context.getEnvironment() instanceof ConfigurableEnvironment given
            ? given
            : new StandardEnvironment();
    synchronized (LOCK) {
      BootConfig config = new BootConfig(environment, classLoader);
      CheckedConfig checked = config.read(configLocation, logFile).orThrow();
      if (running == null) {
        config.applyToPatterns();
        // As the Logback of Boot 3.5 and 4 does.
        Headings.showInEveryTrace();
        var unused = Sluice.start(CheckedConfig.wrap(checked), new MetricRegistry());
        running = config.content();
      } else if (!config.content().equals(running)) {
        StatusLog.report(
            Level.WARN,
            "start",
            "another application context in this JVM has set logging up and is still open, so of"
                + " this one's logging properties only the levels apply");
      }
    }
  }

  /** Logging goes on, since a context logs after this, and so does the report of a failed start. */
  @Override
  public void cleanUp() {
    synchronized (LOCK) {
      running = null;
    }
    var unused = LiveAppenders.flush(FLUSH_TIMEOUT);
  }

  @Override
  public Set<LogLevel> getSupportedLogLevels() {
    return EnumSet.complementOf(EnumSet.of(LogLevel.FATAL));
  }

  @Override
  public void setLogLevel(@Nullable String loggerName, @Nullable LogLevel level) {
    BootLevels.set(loggerName, level);
  }

  @Override
  public List<LoggerConfiguration> getLoggerConfigurations() {
    return BootLevels.all();
  }

  @Override
  public @Nullable LoggerConfiguration getLoggerConfiguration(@Nullable String loggerName) {
    return BootLevels.find(loggerName);
  }
}
