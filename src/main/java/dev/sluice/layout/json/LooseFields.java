package dev.sluice.layout.json;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the top-level fields whose names the application chooses: key-values and a flattened MDC.
 * A name that is taken gets underscores in front, so no value is lost and no key repeats.
 */
record LooseFields(
    Set<String> fixedNames,
    Map<String, String> customNames,
    boolean flattenMdc,
    Set<String> mdcKeys,
    boolean keyValues) {

  void append(LogEvent event, Utf8Buffer out) {
    MdcSnapshot mdc = flattenMdc ? MdcSnapshot.of(event.mdc()) : MdcSnapshot.EMPTY;
    List<KeyValue> pairs = keyValues ? event.keyValues() : List.of();
    // The usual event has no clash, and then nothing is allocated to track names.
    Set<String> used = pairs.isEmpty() && !mayClash(mdc) ? null : new HashSet<>(fixedNames);
    for (int i = 0; i < mdc.size(); i++) {
      String key = mdc.key(i);
      String value = mdc.value(i);
      if (value != null && (mdcKeys.isEmpty() || mdcKeys.contains(key))) {
        appendField(customNames.getOrDefault(key, key), value, used, out);
      }
    }
    for (int i = 0; i < pairs.size(); i++) {
      appendField(pairs.get(i).key(), pairs.get(i).value(), used, out);
    }
  }

  private boolean mayClash(MdcSnapshot mdc) {
    for (int i = 0; i < mdc.size(); i++) {
      if (fixedNames.contains(mdc.key(i)) || customNames.containsKey(mdc.key(i))) {
        return true;
      }
    }
    return false;
  }

  private static void appendField(
      String name, @Nullable Object value, @Nullable Set<String> used, Utf8Buffer out) {
    JsonText.appendKey(used == null ? name : JsonText.uniqueKey(name, used), out);
    JsonText.appendValue(value, out);
  }
}
