package dev.sluice.layout.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Indents another layout's object, with Jackson's printer, as Dropwizard does. */
final class PrettyJson implements Layout {
  private final JsonFactory json = new JsonFactory();
  private final Layout compact;

  private final String ending;

  PrettyJson(Layout compact, String ending) {
    this.ending = ending;
    this.compact = compact;
  }

  @Override
  public void encode(LogEvent event, Utf8Buffer out) {
    int start = out.length();
    compact.encode(event, out);
    StringWriter pretty = new StringWriter();
    try (JsonParser parser = json.createParser(out.takeFrom(start));
        JsonGenerator generator = json.createGenerator(pretty).useDefaultPrettyPrinter()) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isNumeric()) {
          generator.writeNumber(parser.getText());
        } else {
          generator.copyCurrentEvent(parser);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.append(pretty.toString()).append(ending);
  }
}
