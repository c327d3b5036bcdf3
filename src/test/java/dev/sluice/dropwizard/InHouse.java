package dev.sluice.dropwizard;

import ch.qos.logback.access.common.spi.IAccessEvent;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.dropwizard.logging.common.AbstractAppenderFactory;
import io.dropwizard.logging.common.AppenderFactory;
import io.dropwizard.logging.common.async.AsyncAppenderFactory;
import io.dropwizard.logging.common.filter.FilterFactory;
import io.dropwizard.logging.common.filter.LevelFilterFactory;
import io.dropwizard.logging.common.layout.DiscoverableLayoutFactory;
import io.dropwizard.logging.common.layout.LayoutFactory;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Function;

/** Types written for Dropwizard's own interfaces, the way that third parties write them. */
public final class InHouse {
  private InHouse() {}

  /**
   * Like an error tracker, it wants the format, the arguments and the real exception. It fails on
   * order 13.
   */
  @JsonTypeName("notebook")
  public static final class Notebook extends AbstractAppenderFactory<ILoggingEvent>
      implements AppenderFactory<ILoggingEvent> {
    @JsonProperty @NotEmpty private String path;
    @JsonProperty private io.dropwizard.util.Duration timeout;

    @Override
    public Appender<ILoggingEvent> build(
        LoggerContext context,
        String application,
        LayoutFactory<ILoggingEvent> layouts,
        LevelFilterFactory<ILoggingEvent> levels,
        AsyncAppenderFactory<ILoggingEvent> queues) {
      LayoutBase<ILoggingEvent> text = buildLayout(context, layouts);
      Appender<ILoggingEvent> appender =
          new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
              Object thrown =
                  event.getThrowableProxy() == null
                      ? ""
                      : ((ThrowableProxy) event.getThrowableProxy())
                          .getThrowable()
                          .getClass()
                          .getSimpleName();
              String line =
                  String.join(
                      "|",
                      application,
                      "" + timeout,
                      event.getMessage(),
                      Arrays.toString(event.getArgumentArray()),
                      "" + thrown,
                      text.doLayout(event));
              try {
                Files.writeString(
                    Path.of(line.contains("13") ? "no/such/folder" : path),
                    line,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
          };
      appender.setContext(context);
      appender.setName("notebook");
      appender.addFilter(levels.build(threshold));
      appender.start();
      return wrapAsync(appender, queues);
    }
  }

  /** Like Sentry's, it asks for no queue. It notes whether it runs on the thread that logged. */
  @JsonTypeName("tracker")
  public static final class Tracker implements AppenderFactory<ILoggingEvent> {
    @JsonProperty private String path;

    @Override
    public Appender<ILoggingEvent> build(
        LoggerContext context,
        String application,
        LayoutFactory<ILoggingEvent> layouts,
        LevelFilterFactory<ILoggingEvent> levels,
        AsyncAppenderFactory<ILoggingEvent> queues) {
      return noting(
          context,
          path,
          event -> "" + event.getThreadName().equals(Thread.currentThread().getName()));
    }
  }

  /** One that only Logback can run, since it takes requests. */
  @JsonTypeName("notebook-of-requests")
  public static final class RequestNotebook implements AppenderFactory<IAccessEvent> {
    @JsonProperty private String path;

    @Override
    public Appender<IAccessEvent> build(
        LoggerContext context,
        String application,
        LayoutFactory<IAccessEvent> layouts,
        LevelFilterFactory<IAccessEvent> levels,
        AsyncAppenderFactory<IAccessEvent> queues) {
      return noting(context, path, IAccessEvent::getRequestURL);
    }
  }

  private static <E> Appender<E> noting(
      LoggerContext context, String path, Function<E, String> line) {
    Appender<E> appender =
        new AppenderBase<>() {
          @Override
          protected void append(E event) {
            try {
              Files.writeString(
                  Path.of(path),
                  line.apply(event) + "\n",
                  StandardOpenOption.CREATE,
                  StandardOpenOption.APPEND);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };
    appender.setContext(context);
    appender.start();
    return appender;
  }

  @JsonTypeName("no-sevens")
  public static final class NoSevens implements FilterFactory<ILoggingEvent> {
    @Override
    public Filter<ILoggingEvent> build() {
      return new Filter<>() {
        @Override
        public FilterReply decide(ILoggingEvent event) {
          return event.getFormattedMessage().endsWith("7") ? FilterReply.DENY : FilterReply.NEUTRAL;
        }
      };
    }
  }

  @JsonTypeName("shouting")
  public static final class Shouting implements DiscoverableLayoutFactory<ILoggingEvent> {
    @Override
    public LayoutBase<ILoggingEvent> build(LoggerContext context, TimeZone zone) {
      PatternLayout layout =
          new PatternLayout() {
            @Override
            public String doLayout(ILoggingEvent event) {
              return super.doLayout(event).toUpperCase(Locale.ROOT);
            }
          };
      layout.setContext(context);
      return layout;
    }
  }
}
