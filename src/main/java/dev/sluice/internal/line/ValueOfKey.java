package dev.sluice.internal.line;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.text.ScalarText;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;

/** The value of the first key-value of a name, or the text for an absent or null one. */
public record ValueOfKey(String key, String absent) implements PatternConverter {
  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    List<KeyValue> pairs = event.keyValues();
    for (int i = 0; i < pairs.size(); i++) {
      KeyValue pair = pairs.get(i);
      if (key.equals(pair.key())) {
        ScalarText.appendAny(requireNonNullElse(pair.value(), absent), out);
        return;
      }
    }
    out.append(absent);
  }
}
