package dev.sluice.layout.markup;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The {@code html} layout. */
@JsonTypeName("html")
@JsonClassDescription(
    "A page with a table row for each event. It is never closed, so that it can be appended to,"
        + " which browsers accept.")
public final class HtmlLayoutFactory implements LayoutFactory, Checkable {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      table { border-collapse: collapse; font: 13px monospace; }
      th, td { border-bottom: 1px solid #ddd; padding: 2px 8px; text-align: left; vertical-align: top; white-space: pre-wrap; }
      .TRACE, .DEBUG { color: #666; } .WARN { background: #fff4d6; } .ERROR { background: #fde2e1; }
      </style>
      """;

  @JsonProperty
  @JsonPropertyDescription("The page's title.")
  private String title = "Log";

  @JsonProperty
  @JsonPropertyDescription(
      "The columns' headings and patterns; time, level, thread, logger and the message with its"
          + " key-values unless set. An exception gets a row of its own.")
  private Map<String, String> columns = Map.of();

  @Override
  public void check(CheckContext context) {
    columns.values().forEach(pattern -> PatternCompiler.check(context, "columns", pattern));
  }

  @Override
  public Layout build(BuildContext context) {
    List<String> headings =
        columns.isEmpty()
            ? List.of("Time", "Level", "Thread", "Logger", "Message")
            : List.copyOf(columns.keySet());
    List<Function<LogEvent, String>> cells =
        columns.isEmpty()
            ? defaultCells(context)
            : columns.values().stream().map(context::pattern).toList();
    Utf8Buffer header =
        Markup.text(title, new Utf8Buffer().append(HEAD).append("<title>"))
            .append("</title>\n<table>\n<tr>");
    headings.forEach(heading -> Markup.text(heading, header.append("<th>")).append("</th>"));
    return new Table(header.append("</tr>\n").toString(), cells);
  }

  /** Key-values share the message's cell, so that rows still fit the head of an existing file. */
  private static List<Function<LogEvent, String>> defaultCells(BuildContext context) {
    Function<LogEvent, String> withKeyValues = context.pattern("%m %kvp");
    return List.of(
        context.pattern("%d{ISO8601,%dwTimeZone}"),
        context.pattern("%p"),
        LogEvent::threadName,
        LogEvent::loggerName,
        event -> event.keyValues().isEmpty() ? event.message() : withKeyValues.apply(event));
  }

  private record Table(String header, List<Function<LogEvent, String>> cells) implements Layout {
    @Override
    public String mediaType() {
      return "text/html";
    }

    @Override
    public void encode(LogEvent event, Utf8Buffer out) {
      String row = "<tr class=\"" + event.level() + "\">";
      out.append(row);
      cells.forEach(cell -> Markup.text(cell.apply(event), out.append("<td>")).append("</td>"));
      if (event.thrown() != null) {
        Markup.trace(
                event,
                out.append("</tr>")
                    .append(row)
                    .append("<td colspan=\"")
                    .append(cells.size())
                    .append("\">"))
            .append("</td>");
      }
      out.append("</tr>\n");
    }
  }
}
