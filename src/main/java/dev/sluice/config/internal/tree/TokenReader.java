package dev.sluice.config.internal.tree;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Builds a tree from a Jackson parser, with the lines if the parser knows them. */
public final class TokenReader {
  private TokenReader() {}

  /** Reads the value at which the parser stands. */
  public static Node read(String source, JsonParser parser) throws IOException {
    Origin origin = origin(source, parser);
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(source, parser));
      }
      return new Node.Sequence(items, origin);
    }
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      List<Node.Entry> entries = new ArrayList<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        Origin keyOrigin = origin(source, parser);
        parser.nextToken();
        entries.add(new Node.Entry(key, keyOrigin, read(source, parser)));
      }
      return new Node.Mapping(entries, origin);
    }
    String text = parser.hasToken(JsonToken.VALUE_NULL) ? "" : String.valueOf(parser.getText());
    // Tokens do not tell a quoted string from a plain one, and a variable may stand for a whole
    // map.
    boolean string =
        parser.hasToken(JsonToken.VALUE_STRING) && !text.isEmpty() && !text.startsWith("${");
    return new Node.Scalar(text, string ? Node.Style.QUOTED : Node.Style.PLAIN, origin);
  }

  private static Origin origin(String source, JsonParser parser) {
    JsonLocation location = parser.currentTokenLocation();
    return new Origin(
        source, Math.max(0, location.getLineNr()), Math.max(0, location.getColumnNr()), "");
  }
}
