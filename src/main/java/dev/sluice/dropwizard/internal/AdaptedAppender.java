package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AsyncAppenderBase;
import dev.sluice.internal.ApplicationName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Need;
import io.dropwizard.logging.common.filter.ThresholdLevelFilterFactory;
import io.dropwizard.logging.common.layout.DropwizardLayoutFactory;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs an appender for Dropwizard in Sluice's accounts. It gets a queue only if it asks Dropwizard
 * for one, since a client such as Sentry's reads the state of the thread that logs.
 */
record AdaptedAppender(io.dropwizard.logging.common.AppenderFactory<ILoggingEvent> factory)
    implements AppenderFactory {
  @Override
  public Appender build(BuildContext context) {
    context.require(Need.EVENT);
    context.require(Need.RAW_CALL);
    AtomicBoolean queued = new AtomicBoolean();
    ch.qos.logback.core.Appender<ILoggingEvent> appender =
        factory.build(
            Logback.context(),
            ApplicationName.get(),
            new DropwizardLayoutFactory(),
            new ThresholdLevelFilterFactory(),
            () -> {
              queued.set(true);
              return new Unqueued();
            });
    if (!queued.get()) {
      context.setup().writeOnCallingThread();
    }
    return new Appender() {
      @Override
      public void write(Batch batch) throws IOException {
        batch.forEach(
            index ->
                Logback.strictly(() -> appender.doAppend(new LogbackEvent(batch.event(index)))));
      }

      @Override
      public void close() {
        appender.stop();
      }
    };
  }

  /** Takes the place of Logback's queue, which would drop events behind Sluice's accounts. */
  private static final class Unqueued extends AsyncAppenderBase<ILoggingEvent> {
    @Override
    public void start() {
      started = true;
    }

    @Override
    public void stop() {
      started = false;
      detachAndStopAllAppenders();
    }

    @Override
    public void doAppend(ILoggingEvent event) {
      if (getFilterChainDecision(event) == ch.qos.logback.core.spi.FilterReply.DENY) {
        return;
      }
      iteratorForAppenders()
          .forEachRemaining(
              appender -> {
                if (appender.isStarted()) {
                  appender.doAppend(event);
                } else {
                  addError("appender " + appender.getName() + " is not running");
                }
              });
    }
  }
}
