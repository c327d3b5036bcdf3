package dev.sluice.layout.json;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.text.JsonText;
import dev.sluice.internal.text.UniqueKeys;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes the top-level fields whose names the application chooses: a flattened MDC, and then
 * key-values. A name that is taken gets a prefix, so no value is lost and no key repeats.
 */
record LooseFields(
    Set<String> fixedNames,
    JsonFields.Dialect dialect,
    Map<String, String> customNames,
    boolean flattenMdc,
    Set<String> mdcKeys,
    Map<String, Function<LogEvent, @Nullable Object>> derived) {

  void appendMdc(LogEvent event, Utf8Buffer out) {
    mdcFields(event, new UniqueKeys(fixedNames)).forEach((name, value) -> append(name, value, out));
  }

  void appendKeyValues(LogEvent event, Utf8Buffer out) {
    UniqueKeys used = new UniqueKeys(fixedNames);
    if (flattenMdc) {
      var unused = mdcFields(event, used);
    }
    for (KeyValue pair : event.keyValues()) {
      append(used.claim(dialect.name().apply(pair.key())), dialect.value(pair.value()), out);
    }
  }

  private Map<String, Object> mdcFields(LogEvent event, UniqueKeys used) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < mdc.size(); i++) {
      String key = mdc.key(i);
      String value = mdc.value(i);
      if (value != null && (mdcKeys.isEmpty() || mdcKeys.contains(key))) {
        fields.put(used.claim(dialect.name().apply(customNames.getOrDefault(key, key))), value);
      }
    }
    derived.forEach(
        (name, source) -> {
          Object value = source.apply(event);
          if (value != null && !fixedNames.contains(name) && !fields.containsKey(name)) {
            fields.put(used.claim(name), value);
          }
        });
    return fields;
  }

  private static void append(String name, @Nullable Object value, Utf8Buffer out) {
    JsonText.appendKey(name, out);
    JsonText.appendValue(value, out);
  }
}
