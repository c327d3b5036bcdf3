package dev.sluice.convert.internal.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Prints options as YAML, with their remarks as comments. Jackson's writer has neither comments nor
 * flow maps.
 */
final class YamlText {
  private static final int MAX_FLOW_CHARS = 100;

  /** A pattern that repeats gets an anchor from this length on. */
  private static final int MIN_ANCHORED_CHARS = 20;

  private final List<String> lines = new ArrayList<>();
  private final Map<String, Integer> patternUses = new HashMap<>();
  private final Map<String, String> anchors = new HashMap<>();

  private YamlText() {}

  static List<String> lines(String key, Options options) {
    YamlText text = new YamlText();
    text.countPatterns(options);
    text.comment(options, "");
    text.lines.add(scalar(key, false) + ":");
    text.entries(options, "  ", "  ");
    return text.lines;
  }

  private void countPatterns(Object value) {
    if (value instanceof Options options) {
      if (options.get("logFormat") instanceof String pattern
          && pattern.length() >= MIN_ANCHORED_CHARS) {
        patternUses.merge(pattern, 1, Integer::sum);
      }
      options.values().values().forEach(this::countPatterns);
    } else if (value instanceof List<?> items) {
      items.forEach(this::countPatterns);
    }
  }

  private void entries(Options options, String firstIndent, String indent) {
    String start = firstIndent;
    for (Map.Entry<String, Object> entry : options.values().entrySet()) {
      Object value = entry.getValue();
      String head = start + scalar(entry.getKey(), false) + ":";
      comment(value, indent);
      if (fitsOneLine(value) && !entry.getKey().matches("loggers|namedAppenders")) {
        lines.add(head + " " + flow(entry.getKey(), value, false));
      } else if (value instanceof Options inner) {
        lines.add(head);
        entries(inner, indent + "  ", indent + "  ");
      } else if (value instanceof List<?> items) {
        lines.add(head);
        items.forEach(item -> item(item, indent + "  "));
      }
      start = indent;
    }
  }

  private void item(Object item, String indent) {
    comment(item, indent);
    if (item instanceof Options options && !fitsOneLine(options)) {
      entries(options, indent + "- ", indent + "  ");
    } else {
      lines.add(indent + "- " + flow("", item, false));
    }
  }

  private static boolean fitsOneLine(Object value) {
    List<?> parts =
        value instanceof Options options
            ? List.copyOf(options.values().values())
            : value instanceof List<?> items ? items : List.of();
    return parts.isEmpty()
        || (Options.remarksIn(parts).isEmpty()
            && !(value instanceof List<?>
                && parts.stream()
                    .anyMatch(
                        part ->
                            part instanceof Options options && options.get("logFormat") != null))
            && isShortAndClosed(new YamlText().flow("", value, false)));
  }

  /** An escaped variable may never be closed, and a flow map's brace would be taken for its end. */
  private static boolean isShortAndClosed(String flow) {
    return flow.length() <= MAX_FLOW_CHARS && !flow.contains("$${");
  }

  private String flow(String key, Object value, boolean inFlow) {
    if (value instanceof Options options) {
      return options.values().entrySet().stream()
          .map(
              entry ->
                  scalar(entry.getKey(), true)
                      + ": "
                      + flow(entry.getKey(), entry.getValue(), true))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof List<?> items) {
      return items.stream()
          .map(item -> flow("", item, true))
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (!(value instanceof String text)) {
      return value.toString();
    } else if (!key.equals("logFormat") || patternUses.getOrDefault(text, 0) < 2) {
      return scalar(text, inFlow);
    } else if (anchors.containsKey(text)) {
      return "*" + anchors.get(text);
    } else {
      anchors.put(text, anchors.isEmpty() ? "pattern" : "pattern" + (anchors.size() + 1));
      return "&" + anchors.get(text) + " " + scalar(text, inFlow);
    }
  }

  /** Other readers of the file know no variables, so in a flow map those are quoted. */
  private static String scalar(String marked, boolean inFlow) {
    String text = Variables.spell(marked);
    boolean plain =
        text.matches(inFlow ? "[\\w/.][\\w/.$-]*" : "[\\w/.$][\\w/.${}:%-]*(?<!:)")
            && !text.matches(
                "(?i)y|n|yes|no|on|off|true|false|null|\\.inf|\\.nan|0\\w+|(?!\\d+$)[\\d_.:eE-]+");
    if (plain) {
      return text;
    } else if (text.codePoints().allMatch(YamlText::isVisible)
        && (text.contains("\\") || text.contains("\""))) {
      return "'" + text.replace("'", "''") + "'";
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints().forEach(c -> quoted.append(escaped(c)));
    return quoted.append('"').toString();
  }

  private static String escaped(int c) {
    return switch (c) {
      case '"', '\\' -> "\\" + (char) c;
      case '\n' -> "\\n";
      case '\t' -> "\\t";
      default -> isVisible(c) ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04X", c);
    };
  }

  private static boolean isVisible(int c) {
    return !Character.isISOControl(c)
        && c != 0x2028
        && c != 0x2029
        && c != 0xFEFF
        && (c < 0xD800 || c > 0xDFFF)
        && c != 0xFFFE
        && c != 0xFFFF;
  }

  private void comment(Object value, String indent) {
    if (value instanceof Options options) {
      for (Remark remark : Remark.inOrder(options.remarks())) {
        lines.add(
            indent
                + "# "
                + (remark.line() > 0 ? "line " + remark.line() + ": " : "")
                + remark.shown());
        remark.yaml().forEach(line -> lines.add(indent + "#   " + line));
      }
    }
  }
}
