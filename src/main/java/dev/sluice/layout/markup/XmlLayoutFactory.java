package dev.sluice.layout.markup;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.line.Timestamps;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.Fields;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import org.slf4j.Marker;

/** The {@code xml} layout. */
@JsonTypeName("xml")
@JsonClassDescription(
    "One `<event>` element on each line. A file has no root element, so that it can be appended"
        + " to.")
public final class XmlLayoutFactory implements LayoutFactory {
  @Override
  public Layout build(BuildContext context) {
    return new XmlLayout(new Timestamps(DateFormats.ISO_MILLIS.withZone(context.timeZone())));
  }

  private record XmlLayout(Timestamps time) implements Layout {
    @Override
    public String mediaType() {
      return "application/xml";
    }

    @Override
    public void encode(LogEvent event, Utf8Buffer out) {
      time.append(event, out.append("<event time=\""));
      out.append("\" level=\"").append(event.level().name());
      Markup.text(event.loggerName(), out.append("\" logger=\""));
      Markup.text(event.threadName(), out.append("\" thread=\""));
      Markup.text(event.message(), out.append("\"><message>")).append("</message>");
      for (Marker marker : event.markers()) {
        Markup.text(Markers.name(marker), out.append("<marker>")).append("</marker>");
      }
      for (KeyValue field : Fields.of(event)) {
        Markup.text(field.key(), out.append("<field name=\""));
        Markup.text(String.valueOf(field.value()), out.append("\">")).append("</field>");
      }
      if (event.thrown() != null) {
        Markup.trace(event, out.append("<exception>")).append("</exception>");
      }
      out.append("</event>").append(System.lineSeparator());
    }
  }
}
