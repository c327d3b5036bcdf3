package dev.sluice.convert.internal.source;

import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Reads a properties file. */
public final class PropertyElements {
  private PropertyElements() {}

  /**
   * Returns an element with a child for each key. The last of a repeated key counts. Throws {@link
   * UnreadableException}.
   */
  public static Element read(String text) {
    Map<String, Element> byKey = new LinkedHashMap<>();
    List<String> lines = text.lines().toList();
    for (int next = 0; next < lines.size(); ) {
      int first = next++;
      if (lines.get(first).matches("(?s)[ \\t\\f]*([#!].*)?")) {
        continue;
      }
      while (next < lines.size() && continues(lines.get(next - 1))) {
        next++;
      }
      Properties one = parse(String.join("\n", lines.subList(first, next)), first + 1);
      for (String key : one.stringPropertyNames()) {
        String value = SourceText.requireText(one.getProperty(key), first + 1);
        byKey.put(
            key, new Element(SourceText.requireText(key, first + 1), first + 1, value, List.of()));
      }
    }
    return new Element("", 0, "", List.copyOf(byKey.values()));
  }

  private static boolean continues(String line) {
    int end = line.length();
    while (end > 0 && line.charAt(end - 1) == '\\') {
      end--;
    }
    return (line.length() - end) % 2 == 1;
  }

  private static Properties parse(String entry, int line) {
    try {
      Properties one = new Properties();
      one.load(new StringReader(entry));
      return one;
    } catch (IOException | IllegalArgumentException e) {
      throw new UnreadableException(
          line, "a \\u needs four hex digits; write \\\\ for a backslash");
    }
  }
}
