package dev.sluice.convert.internal.tinylog;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.List;

/** Reads a rolling file writer, which writes each file under the name that it keeps. */
final class RollingFiles {
  private RollingFiles() {}

  static void read(Settings writer, Formats formats) {
    String file = FileWriters.file(writer);
    RollingPath path = file == null ? null : RollingPath.parse(file, writer);
    if (path == null) {
      return;
    }
    Options options = writer.place().put("type", "file");
    List<Options> policies = Policies.read(writer);
    if (path.hasTokens()) {
      options.put("archivedLogFilenamePattern", path.pattern() + compression(writer, path));
      options.put("firstIndex", path.hasCount() && path.dates().isEmpty() ? 0 : null);
      if (!path.hasCount() && policies.stream().anyMatch(path::repeatsAt)) {
        writer.differs(
            "where a new file gets a name that is taken, Sluice adds a number; tinylog overwrote"
                + " the old one");
      }
      rollBy(policies, !path.dates().isEmpty(), writer);
      readLatest(writer);
    } else if (policies.stream().allMatch(Policies::isStartup)) {
      options
          .put("currentLogFilename", path.pattern())
          .put("archive", false)
          .put("append", policies.isEmpty() ? null : false);
      writer
          .takeAll(name -> name.matches("latest|convert"))
          .forEach(
              rest ->
                  options.differs(
                      rest, rest.name() + " is not carried over for a file that has one name"));
      writer
          .takeAll("backups"::equals)
          .forEach(
              rest ->
                  options.remark(
                      rest,
                      "the file has one name, so tinylog kept no backups and emptied it at each"
                          + " start"));
    } else {
      writer.differs(
          "the file has one name, so tinylog emptied it at each roll; Sluice archives it");
      options
          .put("currentLogFilename", path.pattern())
          .put("archivedLogFilenamePattern", path.pattern() + ".%i" + compression(writer, path));
      options.put("retention", new Options().put("maxFiles", 1));
      rollBy(policies, false, writer);
      writer
          .takeAll("latest"::equals)
          .forEach(
              rest ->
                  options.differs(
                      rest, rest.name() + " is not carried over for a file that has one name"));
    }
    FileWriters.readEncoding(writer);
    formats.readLine();
  }

  private static void rollBy(List<Options> policies, boolean hasDate, Settings writer) {
    Options options = writer.place();
    if (hasDate || policies.stream().anyMatch(Policies::isByTime)) {
      options.put("timeZone", "system");
    }
    // Sluice needs a policy, even for a file that only the application would roll.
    options.put(
        "rollingPolicies",
        policies.isEmpty()
            ? List.of("startup")
            : policies.stream().map(Policies::shortForm).toList());
    Element source = writer.option("backups");
    String count = source == null ? "-1" : Values.kept(source, options);
    String plain = Variables.withDefaults(count, unset -> "1");
    if (plain.matches("0+")) {
      options.put("retention", new Options().put("maxFiles", 1));
      writer.differs("Sluice keeps at least one archive");
    } else if (plain.matches("\\d{1,9}")) {
      options.put("retention", new Options().put("maxFiles", count));
    } else if (source != null && (Variables.areIn(count) || !plain.matches("-\\d+"))) {
      options.differs(source, "backups is not carried over, so every archive is kept");
    }
  }

  private static String compression(Settings writer, RollingPath path) {
    Element source = writer.option("convert");
    String name =
        source == null
            ? ""
            : Writers.plainName(
                Values.fixed(source, writer.place()), "converters", "FileConverter");
    if (source != null && name.equals("gzip")) {
      writer
          .place()
          .differs(
              source,
              "a file is compressed when it rolls; tinylog also compressed the last one at the"
                  + " exit");
      return ".gz";
    } else if (source != null && !name.matches("|nop")) {
      writer.place().differs(source, "the converter is not carried over");
    } else if (path.pattern().matches("(?s).*\\.(gz|zip|bz2|xz|zst)")) {
      writer.differs("Sluice compresses archives with this ending, which tinylog did not");
    }
    return "";
  }

  private static void readLatest(Settings writer) {
    Element source = writer.option("latest");
    if (source == null) {
      return;
    }
    String link = Values.kept(source, writer.place());
    if (link.contains("{")) {
      writer
          .place()
          .differs(source, "the link to the latest file is left out, as its name has a token");
    } else {
      writer
          .place()
          .put("latestLink", link)
          .remark(
              source, "the link is symbolic; delete tinylog's hard link before the first start");
    }
  }
}
