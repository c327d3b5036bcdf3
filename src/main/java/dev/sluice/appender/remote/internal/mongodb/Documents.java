package dev.sluice.appender.remote.internal.mongodb;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.JsonText;
import dev.sluice.internal.text.UniqueKeys;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Date;
import java.util.Set;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.types.ObjectId;

/**
 * Frames an event as two {@link RecordParts}, its id and a JSON object, and makes a document of
 * them. The driver's own parser is not used, since it would read {@code {"$date": 0}} as a date.
 */
final class Documents {
  private static final JsonFactory JSON = new JsonFactory();
  private static final Set<String> TIME_KEYS = Set.of("timestamp", "@timestamp");

  private Documents() {}

  /** Output that is not JSON becomes the message, whatever it looks like. */
  static void frame(AppenderSetup setup) {
    boolean json = setup.mediaType().contains("json");
    // The class seeds itself when it is first used, which should not be in a log call.
    var unused = new ObjectId();
    setup.frame(
        "mongodb",
        (event, line) -> {
          byte[] output = RecordParts.takeLine(line);
          RecordParts.add(new ObjectId(Date.from(event.instant())).toByteArray(), line);
          RecordParts.add(json ? output : asMessage(output), line);
          return true;
        });
  }

  private static byte[] asMessage(byte[] text) {
    Utf8Buffer object = new Utf8Buffer().append("{\"message\":");
    JsonText.appendString(new String(text, UTF_8), object);
    return RecordParts.takeLine(object.append('}'));
  }

  static BsonDocument read(Batch batch, int index) {
    ByteBuffer parts = RecordParts.of(batch, index);
    BsonDocument document =
        new BsonDocument("_id", new BsonObjectId(new ObjectId(RecordParts.next(parts))));
    document.putAll(parse(RecordParts.nextText(parts)));
    // Layouts write their own time before any key that was logged.
    String timeKey =
        document.keySet().stream().filter(TIME_KEYS::contains).findFirst().orElse("timestamp");
    return document.append(timeKey, new BsonDateTime(batch.epochMillis(index)));
  }

  private static BsonDocument parse(String json) {
    try (JsonParser parser = JSON.createParser(json)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        return object(parser, Set.of("_id"));
      }
    } catch (IOException ignored) {
      // It is malformed or beyond the parser's limits, and is kept as text.
    }
    return new BsonDocument("message", new BsonString(json));
  }

  private static BsonDocument object(JsonParser parser, Set<String> reserved) throws IOException {
    BsonDocument object = new BsonDocument();
    UniqueKeys keys = new UniqueKeys(reserved);
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = keys.claim(plainKey(parser.currentName()));
      parser.nextToken();
      object.put(key, value(parser));
    }
    return object;
  }

  /** A key cannot hold NUL, and with a dollar sign in front it would be an operator. */
  private static String plainKey(String key) {
    return (key.startsWith("$") ? '\uFF04' + key.substring(1) : key).replace('\0', '\uFFFD');
  }

  private static BsonValue value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser, Set.of());
      case START_ARRAY -> array(parser);
      case VALUE_TRUE, VALUE_FALSE -> BsonBoolean.valueOf(parser.getBooleanValue());
      case VALUE_NULL -> BsonNull.VALUE;
      case VALUE_NUMBER_FLOAT -> new BsonDouble(parser.getDoubleValue());
      case VALUE_NUMBER_INT ->
          switch (parser.getNumberType()) {
            case INT -> new BsonInt32(parser.getIntValue());
            case LONG -> new BsonInt64(parser.getLongValue());
            default -> new BsonString(parser.getText());
          };
      default -> new BsonString(parser.getText());
    };
  }

  private static BsonArray array(JsonParser parser) throws IOException {
    BsonArray array = new BsonArray();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      array.add(value(parser));
    }
    return array;
  }
}
