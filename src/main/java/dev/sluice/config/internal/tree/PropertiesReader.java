package dev.sluice.config.internal.tree;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a {@code .properties} file whose keys are paths as overrides have them: {@code
 * logging.appenders[0].type}.
 */
final class PropertiesReader {
  private static final String PREFIX = "logging.";
  private static final Pattern INDEX = Pattern.compile("\\[(\\d{1,6})]");

  /** A backslash that is dropped, once the doubled ones are out of the way. */
  private static final Pattern NO_ESCAPE = Pattern.compile("\\\\[^tnrfu :=#!\"'\n]");

  private PropertiesReader() {}

  static Node read(String source, String text, Problems problems) {
    List<Node.Entry> entries = new ArrayList<>();
    List<Node.Entry> others = new ArrayList<>();
    for (Node.Entry entry : entries(source, text, problems).values()) {
      (entry.key().startsWith(PREFIX) ? entries : others).add(entry);
    }
    // Sorted by their indexes, so that a list's entries may be written in any order.
    entries.sort(
        Comparator.comparing(
            entry ->
                INDEX
                    .matcher(entry.key())
                    .results()
                    .map(index -> "0".repeat(6 - index.group(1).length()) + index.group(1))
                    .collect(Collectors.joining())));
    Node block = new Node.Mapping(List.of(), Origin.of(source));
    for (Node.Entry entry : entries) {
      try {
        block =
            Overrides.set(
                block, entry.key().substring(PREFIX.length()), (Node.Scalar) entry.value());
      } catch (IllegalArgumentException e) {
        problems.error(entry.origin(), entry.key(), String.valueOf(e.getMessage()));
      }
    }
    Node.Mapping top = new Node.Mapping(others, Origin.of(source)).without("logging");
    return entries.isEmpty() ? top : top.with("logging", block);
  }

  /**
   * Gives {@link Properties} one logical line at a time, since it does not tell where a key stood.
   */
  private static Map<String, Node.Entry> entries(String source, String text, Problems problems) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    String[] lines = text.split("\n", -1);
    int next = 0;
    while (next < lines.length) {
      Origin origin = new Origin(source, next + 1, 1, lines[next]);
      StringBuilder logical = new StringBuilder(lines[next++]);
      while (next < lines.length
          && isContinued(lines[next - 1])
          && !origin.text().stripLeading().matches("[#!].*")) {
        logical.append('\n').append(lines[next++]);
      }
      Properties one = new Properties();
      try {
        one.load(new StringReader(logical.toString()));
      } catch (IOException | IllegalArgumentException e) {
        problems.error(origin, "", "has a malformed escape; double the backslash");
      }
      for (String key : one.stringPropertyNames()) {
        Node.Entry entry =
            new Node.Entry(
                key,
                origin,
                new Node.Scalar(one.getProperty(key, ""), Node.Style.SUPPLIED, origin));
        Node.Entry earlier = entries.put(key, entry);
        if (key.startsWith(PREFIX) && earlier != null) {
          problems.repeated(entry, earlier, key);
        }
        if (key.startsWith(PREFIX)
            && NO_ESCAPE.matcher(logical.toString().replace("\\\\", "")).find()) {
          problems.warn(
              origin,
              key,
              "loses a backslash, which a .properties file takes for an escape; double it");
        }
      }
    }
    return entries;
  }

  private static boolean isContinued(String line) {
    return line.replace("\\\\", "").endsWith("\\");
  }
}
