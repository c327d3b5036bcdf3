package dev.sluice.dropwizard.internal;

import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.sluice.internal.event.Headings;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.RawCall;
import dev.sluice.spi.Thrown;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/**
 * An event as Logback has them. Where the application's own objects are withheld, it is made of the
 * copies.
 */
final class LogbackEvent extends LoggingEvent {
  private final String formatted;

  LogbackEvent(LogEvent event) {
    formatted = event.message();
    RawCall raw = event.rawCall();
    setMessage(raw == null ? formatted : raw.format());
    if (raw != null && !raw.arguments().isEmpty()) {
      setArgumentArray(raw.arguments().toArray());
    }
    Thrown thrown = event.thrown();
    if (raw != null && raw.throwable() != null) {
      setThrowableProxy(new ThrowableProxy(raw.throwable()));
    } else if (thrown != null) {
      setThrowableProxy(new CopyProxy(thrown));
    }
    setLoggerContext(Logback.context());
    setLoggerContextRemoteView(Logback.context().getLoggerContextRemoteView());
    setLoggerName(event.loggerName());
    setLevel(ch.qos.logback.classic.Level.valueOf(event.level().name()));
    setInstant(event.instant());
    setThreadName(event.threadName());
    setMDCPropertyMap(new HashMap<>(event.mdc()));
    setCallerData(event.callers().toArray(new StackTraceElement[0]));
    event.markers().forEach(this::addMarker);
    event.keyValues().forEach(pair -> addKeyValuePair(new KeyValuePair(pair.key(), pair.value())));
  }

  @Override
  public String getFormattedMessage() {
    return formatted;
  }

  /** Appenders cast to this class of Logback's, which wants a real exception. */
  private static final class CopyProxy extends ThrowableProxy {
    private final Thrown thrown;

    CopyProxy(Thrown thrown) {
      super(new Copy(thrown));
      this.thrown = thrown;
    }

    @Override
    public String getClassName() {
      return thrown.type().getName();
    }

    @Override
    public @Nullable CopyProxy getCause() {
      Thrown cause = thrown.cause();
      return cause == null ? null : new CopyProxy(cause);
    }

    @Override
    public CopyProxy[] getSuppressed() {
      return thrown.suppressed().stream().map(CopyProxy::new).toArray(CopyProxy[]::new);
    }
  }

  private static final class Copy extends Exception {
    private static final long serialVersionUID = 1L;

    private final String heading;

    Copy(Thrown thrown) {
      super(thrown.message(), thrown.cause() == null ? null : new Copy(thrown.cause()));
      heading =
          requireNonNullElse(
              Headings.unasked(thrown), thrown.type().getName() + ": " + thrown.message());
      setStackTrace(thrown.frames().toArray(new StackTraceElement[0]));
      thrown.suppressed().forEach(each -> addSuppressed(new Copy(each)));
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // It stands for an exception of another class.
    public String toString() {
      return heading;
    }
  }
}
