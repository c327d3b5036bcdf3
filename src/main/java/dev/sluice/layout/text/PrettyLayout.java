package dev.sluice.layout.text;

import dev.sluice.internal.event.Markers;
import dev.sluice.internal.text.ControlCharacters;
import dev.sluice.internal.text.Fields;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Layout;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.slf4j.Marker;

/**
 * Time, level, logger, message and fields; then further lines and the exception, indented under the
 * message.
 */
record PrettyLayout(PatternConverter time, PatternConverter logger, BooleanSupplier coloured)
    implements Layout {
  static final int LOGGER_WIDTH = 24;

  private static final String FAINT = "2";
  private static final String NEWLINE = System.lineSeparator();
  private static final String UNDER_MESSAGE =
      NEWLINE + " ".repeat("00:00:00.000 ERROR ".length() + LOGGER_WIDTH + 1);
  private static final Map<Level, String> COLOURS =
      Map.of(Level.ERROR, "1;31", Level.WARN, "1;33", Level.INFO, "32", Level.DEBUG, "34");

  @Override
  public void encode(LogEvent event, Utf8Buffer out) {
    paint(FAINT, textOf(time, event, out), out).append(' ');
    paint(COLOURS.getOrDefault(event.level(), FAINT), "%-5s".formatted(event.level()), out)
        .append(' ');
    paint("36", ControlCharacters.escape(textOf(logger, event, out)), out).append(' ');
    out.append(
        ControlCharacters.escapeExcept(
                "\n\t", event.message().replace("\r\n", "\n").stripTrailing())
            .replace("\n", UNDER_MESSAGE));
    for (Marker marker : event.markers()) {
      paint("35", " #" + ControlCharacters.escape(Markers.name(marker)), out);
    }
    for (KeyValue field : Fields.of(event)) {
      paint(FAINT, " " + ControlCharacters.escape(field.key()) + "=", out)
          .append(ControlCharacters.escape(String.valueOf(field.value())));
    }
    out.append(NEWLINE);
    for (String line : textOf(TraceWriter.PLAIN, event, out).lines().toList()) {
      boolean frame =
          line.startsWith("\t") && !line.stripLeading().matches("(Suppressed|Caused by): .*");
      paint(
              frame ? FAINT : "31",
              ControlCharacters.escape(line.replace("\t", "  ")),
              out.append("    "))
          .append(NEWLINE);
    }
  }

  private Utf8Buffer paint(String code, String text, Utf8Buffer out) {
    return coloured.getAsBoolean()
        ? out.append("\u001b[").append(code).append('m').append(text).append("\u001b[0m")
        : out.append(text);
  }

  private static String textOf(PatternConverter converter, LogEvent event, Utf8Buffer out) {
    int start = out.length();
    converter.append(event, out);
    return out.takeFrom(start);
  }
}
