package dev.sluice.convert.internal.tinylog;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the formats of one writer. */
final class Formats {
  private static final String DEFAULT = "{date} [{thread}] {class}.{method}()\n{level}: {message}";

  private final Settings writer;
  private final @Nullable String language;

  /** The language is null unless the file names one. */
  Formats(Settings writer, @Nullable String language) {
    this.writer = writer;
    this.language = language;
  }

  /** Gives the appender its pattern, which ends the line. */
  void readLine() {
    read("", "\n");
  }

  /** The same, for a record that has this pattern before it and no line break after it. */
  void readAfter(String start) {
    read(start, "");
  }

  private void read(String start, String end) {
    Element given = writer.option("format");
    Element source =
        given != null ? given : new Element("format", writer.source().line(), DEFAULT, List.of());
    Placeholders placeholders = new Placeholders(source, writer.place(), language != null);
    String pattern = start + translate(source, end, placeholders);
    if (!placeholders.showsException()) {
      pattern += pattern.endsWith(")") && !pattern.endsWith("\\)") ? "{}%nopex" : "%nopex";
    }
    if (placeholders.showsNames()) {
      writer
          .place()
          .put(
              "layout",
              Options.ofType("pattern")
                  .put("pattern", pattern)
                  .put("locale", requireNonNullElse(language, "en")));
    } else {
      writer.place().put("logFormat", pattern);
    }
  }

  /** The writer's {@code field.} options, by their names. */
  Map<String, Element> fields() {
    Map<String, Element> fields = new LinkedHashMap<>();
    for (Element field :
        writer.takeAll(name -> name.toLowerCase(Locale.ROOT).startsWith("field."))) {
      fields.put(field.name().split("\\.", 3)[2], field);
    }
    return fields;
  }

  /** The pattern for a field. */
  String value(Element source) {
    return translate(source, "", new Placeholders(source, writer.place(), language != null));
  }

  private String translate(Element source, String end, Placeholders placeholders) {
    String kept = Values.kept(source, writer.place());
    return variablesCanStay(source, kept, end)
        ? Variables.translate(kept + end, text -> new FormatParser(placeholders).translate(text))
        : new FormatParser(placeholders).translate(Values.fixed(source, writer.place()) + end);
  }

  /** They can where they stand for plain text, and not for placeholders or a part of one. */
  private boolean variablesCanStay(Element source, String kept, String end) {
    FormatParser trial =
        new FormatParser(new Placeholders(source, new Options(), language != null));
    String plain = Variables.atDefaults(kept);
    String translated = Variables.atDefaults(Variables.translate(kept + end, trial::translate));
    return !plain.isEmpty()
        && translated.replace("{}", "").equals(trial.translate(plain + end).replace("{}", ""));
  }

  /** A date format without its quoted text. */
  static String letters(String format) {
    return format.replaceAll("'[^']*+'", "");
  }

  /** Whether what these letters write depends on the language. */
  static boolean hasNames(String letters) {
    return letters.matches("(?s).*(MMM|LLL|[EaBGzecwWY]|QQQ).*");
  }
}
