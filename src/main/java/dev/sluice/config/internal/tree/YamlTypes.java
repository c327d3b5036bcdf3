package dev.sluice.config.internal.tree;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.io.IOException;
import java.util.regex.Pattern;

/** Types an unquoted value as Dropwizard does, by asking the parser that it uses. */
final class YamlTypes {
  private static final Pattern MAY_BE_TYPED =
      Pattern.compile("(?i)[-+.\\d][-+.\\w]{0,999}|true|false|yes|no|on|off");

  private YamlTypes() {}

  /** A number, a boolean, or the text itself. */
  static Object of(String text) {
    if (!MAY_BE_TYPED.matcher(text.strip()).matches()) {
      return text;
    }
    try (JsonParser parser = new YAMLFactory().createParser(text)) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.VALUE_NUMBER_FLOAT) {
        return parser.getDoubleValue();
      } else if (token == JsonToken.VALUE_NUMBER_INT) {
        return parser.getNumberValue();
      }
      return token != null && token.isBoolean() ? (Object) parser.getBooleanValue() : text;
    } catch (IOException | NumberFormatException noJsonNumber) {
      return text;
    }
  }
}
