package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the JDBC appender, whose statement is a pattern. */
final class JdbcAppenders {
  private static final Pattern INSERT =
      Pattern.compile(
          "(?is)insert\\s++into\\s++(?:(\\w++)\\.)?(\\w++)\\s*+\\(([^)]*+)\\)\\s*+values\\s*+\\((.*)\\)[\\s;]*+");

  private JdbcAppenders() {}

  static void read(Component appender) {
    String sql = appender.fixed("sql", "");
    Component layout = appender.part("layout");
    Matcher insert = INSERT.matcher(layout == null ? sql : layout.fixed("conversionPattern", sql));
    List<String> names = insert.matches() ? List.of(insert.group(3).split(",", -1)) : List.of();
    List<String> values = names.isEmpty() ? List.of() : split(insert.group(4));
    if (names.isEmpty() || names.size() != values.size()) {
      appender.differs(
          "the appender is left out, as its statement is no INSERT that names its columns");
      return;
    }
    Options options = appender.place().put("type", "jdbc").put("url", appender.text("URL"));
    options.put("user", appender.text("user")).put("password", appender.text("password"));
    options.put("schema", insert.group(1)).put("table", insert.group(2));
    for (int i = 0; i < names.size(); i++) {
      options.add(
          "columns", column(names.get(i).strip().replaceAll("[`\"]", ""), values.get(i), appender));
    }
    appender.skip("driver", "bufferSize", "locationInfo");
    appender.differs("Sluice binds each value as a text; give a column of another kind its type");
  }

  private static Options column(String name, String value, Component appender) {
    Options column = new Options().put("name", name);
    if (!value.contains("%")) {
      return column.put("literal", value);
    }
    String pattern = value.replaceFirst("(?s)^'(.*)'$", "$1").replace("''", "'");
    return column.put(
        "pattern",
        new ConversionPattern(false, appender.source(), appender.place()).translate(pattern));
  }

  /** Splits at the commas that are outside quotes, parentheses and a word's braces. */
  private static List<String> split(String values) {
    List<String> parts = new ArrayList<>();
    boolean quoted = false;
    int depth = 0;
    int from = 0;
    for (int i = 0; i < values.length(); i++) {
      char c = values.charAt(i);
      quoted ^= c == '\'';
      if (!quoted) {
        depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
        if (c == ',' && depth == 0) {
          parts.add(values.substring(from, i).strip());
          from = i + 1;
        }
      }
    }
    parts.add(values.substring(from).strip());
    return parts;
  }
}
