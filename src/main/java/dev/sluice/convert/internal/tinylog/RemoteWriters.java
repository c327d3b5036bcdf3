package dev.sluice.convert.internal.tinylog;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.PatternText;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the writers that send events elsewhere. Neither sends quite what tinylog did. */
final class RemoteWriters {
  private RemoteWriters() {}

  static void syslog(Settings writer, Formats formats) {
    Options options =
        writer
            .place()
            .put("type", "syslog")
            .put("host", writer.text("host"))
            .put("port", writer.text("port"));
    options
        .put("protocol", lowerCase(writer, "protocol", "udp", "udp"))
        .put("facility", lowerCase(writer, "facility", "user", "local0"));
    options.put("includeStackTrace", false);
    String identification = requireNonNullElse(writer.text("identification"), "");
    formats.readAfter(
        Variables.translate(
            identification + ": ", text -> new PatternText().literal(text).toString()));
    writer.differs("Sluice begins each syslog record with the time and host");
    writer
        .takeAll(name -> name.matches("severity|charset"))
        .forEach(rest -> options.differs(rest, rest.name() + " is not carried over"));
  }

  /** Null for the value that is Sluice's default. */
  private static @Nullable String lowerCase(
      Settings writer, String name, String otherwise, String sluiceDefault) {
    String value =
        Variables.translate(
            requireNonNullElse(writer.text(name), otherwise),
            text -> text.toLowerCase(Locale.ROOT));
    return value.equals(sluiceDefault) ? null : value;
  }

  static void jdbc(Settings writer, Formats formats) {
    String url = writer.text("url");
    Options options =
        writer
            .place()
            .put("type", "jdbc")
            .put(url != null && url.startsWith("java:") ? "dataSource" : "url", url);
    for (String key : List.of("user", "password", "schema", "table")) {
      options.put(key, writer.text(key));
    }
    formats
        .fields()
        .forEach((name, source) -> options.add("columns", column(name, source, formats)));
    writer.skip("batch", "reconnect");
    writer.differs("Sluice stores times in UTC, and an empty text where tinylog stored NULL");
  }

  private static Options column(String name, Element source, Formats formats) {
    Options column = new Options().put("name", name);
    String placeholder = source.text().strip().replaceFirst("(?s)^\\{(.*)}$", "$1").strip();
    if (placeholder.equals("date")) {
      return column.put("type", "timestamp");
    }
    boolean isNumber = placeholder.matches("line|pid|thread-id|level-code|timestamp(:[ \\w]*)?");
    return column.put("type", isNumber ? "integer" : null).put("pattern", formats.value(source));
  }
}
