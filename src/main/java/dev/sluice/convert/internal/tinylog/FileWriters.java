package dev.sluice.convert.internal.tinylog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the writers whose file never rolls. */
final class FileWriters {
  private FileWriters() {}

  static void plain(Settings writer, Formats formats, boolean shared) {
    if (!begin(writer)) {
      return;
    }
    if (shared) {
      if (writer.place().get("append") != null) {
        writer.differs(
            "a shared file is always appended to, where tinylog's first process emptied it");
      }
      writer.place().put("append", null).put("shared", true);
    }
    formats.readLine();
  }

  static void json(Settings writer, Formats formats) {
    if (!begin(writer)) {
      return;
    }
    Options fields = new Options();
    formats.fields().forEach((name, source) -> fields.put(name, formats.value(source)));
    writer
        .place()
        .put("layout", Options.ofType("json").put("includes", List.of()).put("fields", fields));
    writer.differs(
        writer.fixed("format", "").equalsIgnoreCase("LDJSON")
            ? "the objects have no spaces and no empty fields, and their fields are in the file's"
                + " order"
            : "the file gets one JSON object on each line and no empty fields, where tinylog wrote"
                + " one array");
  }

  private static boolean begin(Settings writer) {
    String file = file(writer);
    if (file != null) {
      writer
          .place()
          .put("type", "file")
          .put("currentLogFilename", file)
          .put("archive", false)
          .put("append", writer.flag("append") ? null : false);
      readEncoding(writer);
    }
    return file != null;
  }

  /** Null if the writer has none, and so wrote nothing. */
  static @Nullable String file(Settings writer) {
    String file = writer.text("file");
    if (file == null) {
      writer
          .place()
          .remark(writer.source(), "a writer without a file wrote nothing, and is left out");
    } else if (file.contains("%")) {
      writer.differs("tinylog took a % in the file's name as it is, where Sluice may read a token");
    }
    return file;
  }

  static void readEncoding(Settings writer) {
    writer.skip("buffered");
    Element source = writer.option("charset");
    if (source == null) {
      return;
    }
    String name = Values.kept(source, writer.place());
    try {
      if (!Charset.forName(Variables.withDefaults(name, unset -> "UTF-8")).equals(UTF_8)
          || Variables.areIn(name)) {
        writer.place().put("charset", name);
      }
    } catch (IllegalArgumentException unknown) {
      writer.place().remark(source, "this is no charset, so tinylog kept its default");
    }
  }
}
