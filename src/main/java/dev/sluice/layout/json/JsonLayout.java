package dev.sluice.layout.json;

import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.Map;

/** Writes an event as one compact object. */
final class JsonLayout implements Layout {
  private final byte[][] keys;
  private final JsonValue[] values;
  private final LooseFields loose;

  JsonLayout(Map<String, JsonValue> fields, LooseFields loose) {
    keys = fields.keySet().stream().map(JsonText::key).toArray(byte[][]::new);
    values = fields.values().toArray(new JsonValue[0]);
    this.loose = loose;
  }

  @Override
  public void encode(LogEvent event, Utf8Buffer out) {
    int start = out.length();
    for (int i = 0; i < keys.length; i++) {
      int beforeKey = out.length();
      int afterKey = out.append(keys[i]).length();
      values[i].append(event, out);
      if (out.length() == afterKey) {
        out.setLength(beforeKey);
      }
    }
    loose.append(event, out);
    JsonText.closeObject(start, out);
  }
}
