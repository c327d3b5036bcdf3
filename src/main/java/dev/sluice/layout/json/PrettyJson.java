package dev.sluice.layout.json;

import dev.sluice.spi.Layout;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;

/**
 * Indents another layout's object as Jackson's printer does for Dropwizard. Jackson's parser is no
 * help here, since it refuses long names and numbers.
 */
record PrettyJson(Layout compact, String ending) implements Layout {
  @Override
  public String mediaType() {
    return JsonLayout.JSON;
  }

  @Override
  public void encode(LogEvent event, Utf8Buffer out) {
    int start = out.length();
    compact.encode(event, out);
    String json = out.takeFrom(start);
    // The brackets that are open. Only objects are indented; an array stays on its line.
    StringBuilder open = new StringBuilder();
    int depth = 0;
    int at = 0;
    while (at < json.length()) {
      char c = json.charAt(at);
      int end = at + 1;
      if (json.startsWith("{}", at) || json.startsWith("[]", at)) {
        out.append(c).append(' ').append(json.charAt(end++));
      } else if (c == '{' || c == '[') {
        open.append(c);
        depth += c == '{' ? 1 : 0;
        separate(c == '{', depth, out.append(c));
      } else if (c == '}' || c == ']') {
        open.setLength(open.length() - 1);
        depth -= c == '}' ? 1 : 0;
        separate(c == '}', depth, out).append(c);
      } else if (c == ',') {
        separate(open.charAt(open.length() - 1) == '{', depth, out.append(c));
      } else if (c == ':') {
        out.append(" : ");
      } else {
        end = c == '"' ? endOfString(json, at) : end;
        out.append(json, at, end);
      }
      at = end;
    }
    out.append(ending);
  }

  private static Utf8Buffer separate(boolean inObject, int depth, Utf8Buffer out) {
    return inObject
        ? out.append(System.lineSeparator()).append("  ".repeat(depth))
        : out.append(' ');
  }

  private static int endOfString(String json, int quote) {
    int at = quote + 1;
    while (json.charAt(at) != '"') {
      at += json.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }
}
