package dev.sluice.dropwizard.internal;

import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.access.common.spi.IAccessEvent;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.pattern.PatternLayoutBase;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.internal.mask.Masks;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.LogEvent;
import io.dropwizard.logging.common.layout.DiscoverableLayoutFactory;
import io.dropwizard.request.logging.layout.LogbackAccessRequestLayout;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Runs a layout for Dropwizard's request log, so that the bytes are those of the service's version.
 *
 * @param options null for Dropwizard's pattern layout
 * @param logFormat empty for the layout's own
 */
record RequestLayout(@Nullable Object options, String logFormat)
    implements LayoutFactory, Checkable {
  @Override
  public void check(CheckContext context) {
    if (options != null) {
      DropwizardType.check(options, DiscoverableLayoutFactory.class, context);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // In the request log, Dropwizard's factories are for requests.
  public Layout build(BuildContext context) {
    TimeZone zone = TimeZone.getTimeZone(context.timeZone());
    LayoutBase<IAccessEvent> layout =
        options == null
            ? new LogbackAccessRequestLayout(Logback.context(), zone)
            : DropwizardType.make(options, DiscoverableLayoutFactory.class)
                .build(Logback.context(), zone);
    if (!logFormat.isEmpty() && layout instanceof PatternLayoutBase<IAccessEvent> patterned) {
      patterned.setPattern(logFormat.replace("%dwTimeZone", zone.getID()));
    }
    layout.start();
    return (event, out) -> out.append(text(event, layout));
  }

  private static String text(LogEvent event, LayoutBase<IAccessEvent> layout) {
    boolean patterned = layout instanceof PatternLayoutBase<?>;
    IAccessEvent request = RequestMarker.requestOf(event);
    if (request == null) {
      return (patterned
              ? event.message()
              : JsonNodeFactory.instance.objectNode().put("message", event.message()).toString())
          + System.lineSeparator();
    }
    Masks masks = LoggerTree.route(event.loggerName()).masks();
    if (masks.isEmpty()) {
      return requireNonNullElse(layout.doLayout(request), "");
    }
    String text = requireNonNullElse(layout.doLayout(MaskedRequest.of(request, masks)), "");
    // A pattern's own text may be what tells a secret, as in "token=%i{X-Auth}".
    return patterned ? masks.apply(text) : text;
  }
}
