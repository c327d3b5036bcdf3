package dev.sluice.internal.text;

import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.event.TextRewrite;
import dev.sluice.internal.event.Values;
import dev.sluice.spi.LogEvent;
import java.util.List;
import org.slf4j.Marker;

/**
 * Spells out line breaks and other control characters, so that logged text can neither forge a line
 * nor drive a terminal.
 */
public final class ControlCharacters {
  private ControlCharacters() {}

  /** Returns the text with all of them escaped. */
  public static String escape(String text) {
    return escapeExcept("", text);
  }

  /** Returns the text with all of them escaped but the given ones. */
  public static String escapeExcept(String kept, String text) {
    StringBuilder escaped = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((Character.isISOControl(c) || c == 0x2028 || c == 0x2029) && kept.indexOf(c) < 0) {
        escaped = escaped != null ? escaped : new StringBuilder().append(text, 0, i);
        escaped.append(
            c == '\n'
                ? "\\n"
                : c == '\r' ? "\\r" : c == '\t' ? "\\t" : "\\u%04X".formatted((int) c));
      } else if (escaped != null) {
        escaped.append(c);
      }
    }
    return escaped == null ? text : escaped.toString();
  }

  /** Returns the event with them escaped in every text that it has. */
  public static LogEvent escapeAll(LogEvent event) {
    FrozenEvent escaped =
        FrozenEvent.of(new TextRewrite(ControlCharacters::escape, key -> null).apply(event));
    List<Marker> markers = escaped.markers().stream().map(ControlCharacters::escapeMarker).toList();
    return escaped.withSource(
        escaped.level(), escape(escaped.loggerName()), escaped.threadName(), markers);
  }

  private static Marker escapeMarker(Marker marker) {
    String text = Values.text(marker);
    String escaped = escape(text);
    return escaped.equals(text) ? marker : Markers.named(escaped);
  }
}
