package dev.sluice.convert.internal.tinylog;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a writer. */
final class Writers {
  private Writers() {}

  /**
   * Its options get no type if it is left out.
   *
   * @param exception the filters for a writer without its own
   */
  static void read(Settings writer, Formats formats, Levels levels, @Nullable Element exception) {
    Options options = writer.place();
    String kind = Values.fixed(writer.source(), options);
    switch (plainName(kind, "writers", "Writer")) {
      case "console" -> console(writer, formats);
      case "file" -> FileWriters.plain(writer, formats, false);
      case "shared file" -> FileWriters.plain(writer, formats, true);
      case "rolling file" -> RollingFiles.read(writer, formats);
      case "json" -> FileWriters.json(writer, formats);
      case "syslog" -> RemoteWriters.syslog(writer, formats);
      case "jdbc" -> RemoteWriters.jdbc(writer, formats);
      default ->
          writer.differs(
              "Sluice has no appender like the writer \"" + kind + "\", so it is left out");
    }
    if (options.get("type") == null) {
      writer.takeAll(name -> true);
      return;
    }
    Tags.read(writer, levels);
    Element own = writer.option("exception");
    ThrowableFilters.read(own != null ? own : exception, options);
    writer.ignoreRest();
  }

  /** A writer, policy or filter is named by words, or by its class. Returns the words. */
  static String plainName(String given, String tinylogPackage, String ending) {
    String start = "org.tinylog." + tinylogPackage + ".";
    String words =
        given.startsWith(start) && given.endsWith(ending)
            ? given
                .substring(start.length(), given.length() - ending.length())
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
            : given;
    return words.strip().replaceAll(" +", " ").toLowerCase(Locale.ROOT);
  }

  private static void console(Settings writer, Formats formats) {
    Options options = writer.place().put("type", "console").put("target", "split");
    Element source = writer.option("stream");
    if (source != null) {
      String stream = Values.fixed(source, options);
      if (stream.contains("@")) {
        String level = Levels.of(stream.substring(stream.indexOf('@') + 1), source, options);
        options.put("stderrThreshold", "WARN".equals(level) ? null : level);
      } else if (stream.matches("(?i)out|err")) {
        options.put("target", stream.equalsIgnoreCase("err") ? "stderr" : null);
      } else {
        options.remark(
            source,
            "this is no stream, so tinylog sent WARN and ERROR to stderr and the rest to stdout");
      }
    }
    formats.readLine();
  }
}
