package dev.sluice.dropwizard.internal;

import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.pattern.PatternLayoutBase;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.Level;
import dev.sluice.spi.Need;
import io.dropwizard.logging.common.layout.DiscoverableLayoutFactory;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Runs a layout for Dropwizard. As there, the appender's {@code logFormat} replaces the pattern of
 * one that has a pattern.
 */
record AdaptedLayout(DiscoverableLayoutFactory<ILoggingEvent> factory, @Nullable String logFormat)
    implements LayoutFactory {
  @Override
  public Layout build(BuildContext context) {
    context.require(Need.RAW_CALL);
    LayoutBase<ILoggingEvent> layout =
        factory.build(Logback.context(), TimeZone.getTimeZone(context.timeZone()));
    if (logFormat != null && layout instanceof PatternLayoutBase<ILoggingEvent> patterned) {
      patterned.setPattern(logFormat.replace("%dwTimeZone", context.timeZone().getId()));
    } else if (logFormat != null) {
      context.report(Level.WARN, "logFormat is ignored, since its layout has no pattern", null);
    }
    layout.start();
    return (event, out) ->
        out.append(requireNonNullElse(layout.doLayout(new LogbackEvent(event.freeze())), ""));
  }
}
