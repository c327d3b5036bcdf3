package dev.sluice.config.internal.tree;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds a tree from a Jackson parser, with the positions if the parser knows them.
 *
 * @param lines the source's text, or none where that is not at hand
 */
public record TokenReader(String source, List<String> lines) {
  /** Reads the value at which the parser stands. */
  public Node read(JsonParser parser) throws IOException {
    Origin origin = origin(parser.currentTokenLocation());
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return new Node.Sequence(items, origin);
    }
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      List<Node.Entry> entries = new ArrayList<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        Origin keyOrigin = origin(parser.currentTokenLocation());
        parser.nextToken();
        entries.add(new Node.Entry(key, keyOrigin, read(parser)));
      }
      return new Node.Mapping(entries, origin);
    }
    String text = parser.hasToken(JsonToken.VALUE_NULL) ? "" : String.valueOf(parser.getText());
    // Tokens do not tell a quoted string from a plain one, and a variable may stand for a whole
    // map.
    boolean string =
        parser.hasToken(JsonToken.VALUE_STRING)
            && !text.isEmpty()
            && !(text.startsWith("${") && text.endsWith("}"));
    return new Node.Scalar(text, string ? Node.Style.QUOTED : Node.Style.PLAIN, origin);
  }

  Origin origin(JsonLocation location) {
    int line = Math.max(0, location.getLineNr());
    return new Origin(
        source,
        line,
        Math.max(0, location.getColumnNr()),
        line > 0 && line <= lines.size() ? lines.get(line - 1) : "");
  }
}
