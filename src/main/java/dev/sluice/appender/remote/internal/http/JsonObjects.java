package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.util.function.Predicate;

/** Makes one JSON object, on one line, of whatever a layout writes. */
final class JsonObjects {
  /** Keeps nothing on the application's threads, and no names from one text to the next. */
  private static final JsonFactory PARSERS =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.USE_THREAD_LOCAL_FOR_BUFFER_RECYCLING)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private static final ObjectMapper TREES =
      new ObjectMapper(PARSERS).enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final boolean layoutWritesJson;

  JsonObjects(AppenderSetup setup) {
    layoutWritesJson = setup.mediaType().matches("application/(\\w+\\+)?json(;.*)?");
  }

  /** Empties the buffer. A line that is no object becomes the message of one. */
  byte[] take(Utf8Buffer line) {
    // GELF's delimiter for TCP.
    if (layoutWritesJson && line.length() > 0 && line.reserve(0)[line.length() - 1] == 0) {
      line.setLength(line.length() - 1);
    }
    byte[] text = RecordParts.takeLine(line);
    if (text.length > 0 && text[0] == '{') {
      byte[] flat = layoutWritesJson ? text : text.clone();
      // In JSON a bare line break can only be white space.
      for (int i = 0; i < flat.length; i++) {
        flat[i] = flat[i] == '\n' || flat[i] == '\r' ? (byte) ' ' : flat[i];
      }
      if (layoutWritesJson || isOneObject(flat)) {
        return flat;
      }
    }
    JsonText.appendString(new String(text, UTF_8), line.append("{\"message\":"));
    return RecordParts.takeLine(line.append('}'));
  }

  /**
   * Puts "field" before each top-level name that a store keeps for itself. Such names begin with an
   * underscore.
   */
  static byte[] withoutReserved(byte[] object, Predicate<String> isReserved) {
    if (!new String(object, ISO_8859_1).contains("\"_")
        || !(parse(object) instanceof ObjectNode given)) {
      return object;
    }
    ObjectNode renamed = given.objectNode();
    given
        .fieldNames()
        .forEachRemaining(
            name -> {
              String free = name;
              if (isReserved.test(name)) {
                do {
                  free = "field" + free;
                } while (given.has(free));
              }
              renamed.set(free, given.get(name));
            });
    return renamed.equals(given) ? object : renamed.toString().getBytes(UTF_8);
  }

  /** Returns a missing node for what is not JSON. */
  static JsonNode parse(byte[] text) {
    try {
      return TREES.readTree(new String(text, UTF_8));
    } catch (IOException | NumberFormatException malformed) {
      return MissingNode.getInstance();
    }
  }

  private static boolean isOneObject(byte[] text) {
    try (JsonParser parser = PARSERS.createParser(new String(text, UTF_8))) {
      return parser.nextToken() == JsonToken.START_OBJECT
          && parser.skipChildren().nextToken() == null;
    } catch (IOException malformed) {
      return false;
    }
  }
}
