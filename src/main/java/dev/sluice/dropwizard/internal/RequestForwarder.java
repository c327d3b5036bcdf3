package dev.sluice.dropwizard.internal;

import ch.qos.logback.access.common.spi.IAccessEvent;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import ch.qos.logback.core.spi.DeferredProcessingAware;
import io.dropwizard.logging.common.AppenderFactory;
import java.util.TimeZone;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The appender of Logback's that makes each request an event of Sluice's, whose message is the
 * default line.
 */
final class RequestForwarder<E extends DeferredProcessingAware>
    extends UnsynchronizedAppenderBase<E> {
  private final Consumer<E> log;

  private RequestForwarder(LoggerContext logback, Consumer<E> log) {
    this.log = log;
    setContext(logback);
    setName("sluice");
    start();
  }

  static AppenderFactory<IAccessEvent> ofRequests(String loggerName) {
    Logger logger = LoggerFactory.getLogger(loggerName);
    return (logback, application, layouts, levels, queues) -> {
      LayoutBase<IAccessEvent> line = layouts.build(logback, TimeZone.getTimeZone("UTC"));
      line.start();
      return new RequestForwarder<IAccessEvent>(
          logback,
          request -> {
            if (logger.isInfoEnabled()) {
              // Jetty reuses the request, and a wrapper may lay the event out later.
              request.prepareForDeferredProcessing();
              logger.info(new RequestMarker(request), "{}", line.doLayout(request).stripTrailing());
            }
          });
    };
  }

  static AppenderFactory<ILoggingEvent> ofLines(String loggerName) {
    Logger logger = LoggerFactory.getLogger(loggerName);
    return (logback, application, layouts, levels, queues) ->
        new RequestForwarder<ILoggingEvent>(logback, line -> logger.info("{}", line.getMessage()));
  }

  @Override
  protected void append(E event) {
    log.accept(event);
  }
}
