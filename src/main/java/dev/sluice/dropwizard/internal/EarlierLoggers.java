package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.DefaultLoggingEvent;
import org.slf4j.spi.LoggingEventAware;

/**
 * Gives Sluice's levels and appenders to the loggers that Logback handed out before Sluice was
 * bound, which live on in static fields.
 */
final class EarlierLoggers extends TurboFilter implements ContextChanges {
  private final LoggerContext logback;
  private final Logger root;
  private final Forwarder forwarder = new Forwarder();
  private final Map<String, org.slf4j.Logger> counterparts = new ConcurrentHashMap<>();

  private EarlierLoggers(LoggerContext logback) {
    this.logback = logback;
    root = logback.getLogger(Logger.ROOT_LOGGER_NAME);
  }

  static void forward(LoggerContext logback) {
    logback.reset();
    logback.getLoggerList().forEach(logger -> logger.setAdditive(true));
    EarlierLoggers filter = new EarlierLoggers(logback);
    filter.attach();
    logback.addTurboFilter(filter);
  }

  /** A service that started under Logback resets it when it stops. */
  @Override
  public void onReset(LoggerContext reset) {
    logback.addTurboFilter(this);
  }

  @Override
  public FilterReply decide(
      @Nullable Marker marker,
      Logger logger,
      Level level,
      @Nullable String format,
      Object @Nullable [] arguments,
      @Nullable Throwable thrown) {
    if (!root.isAttached(forwarder)) {
      attach();
    }
    return counterpart(logger.getName()).isEnabledForLevel(slf4j(level))
        ? FilterReply.ACCEPT
        : FilterReply.DENY;
  }

  private synchronized void attach() {
    if (!root.isAttached(forwarder)) {
      root.detachAndStopAllAppenders();
      forwarder.setContext(logback);
      forwarder.start();
      root.addAppender(forwarder);
      logback.removeListener(this);
      logback.addListener(this);
    }
  }

  /**
   * Not with {@code computeIfAbsent}, since asking for a logger can start Sluice, which may log.
   */
  private org.slf4j.Logger counterpart(String name) {
    org.slf4j.Logger logger = counterparts.get(name);
    if (logger == null) {
      logger = LoggerFactory.getLogger(name);
      counterparts.put(name, logger);
    }
    return logger;
  }

  private static org.slf4j.event.Level slf4j(Level level) {
    return org.slf4j.event.Level.intToLevel(
        Math.max(0, Math.min(level.toInt(), Level.ERROR_INT)) / Level.DEBUG_INT * 10);
  }

  private final class Forwarder extends UnsynchronizedAppenderBase<ILoggingEvent> {
    @Override
    protected void append(ILoggingEvent event) {
      org.slf4j.Logger logger = counterpart(event.getLoggerName());
      DefaultLoggingEvent call = new DefaultLoggingEvent(slf4j(event.getLevel()), logger);
      call.setCallerBoundary(Logger.FQCN);
      call.setMessage(event.getMessage());
      if (event.getArgumentArray() != null) {
        call.addArguments(event.getArgumentArray());
      }
      if (event.getThrowableProxy() instanceof ThrowableProxy thrown) {
        call.setThrowable(thrown.getThrowable());
      }
      if (event.getMarkerList() != null) {
        event.getMarkerList().forEach(call::addMarker);
      }
      if (event.getKeyValuePairs() != null) {
        event.getKeyValuePairs().forEach(pair -> call.addKeyValue(pair.key, pair.value));
      }
      ((LoggingEventAware) logger).log(call);
    }
  }
}
