package dev.sluice.layout.json;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.text.JsonText;
import dev.sluice.internal.text.UniqueKeys;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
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

  private static final int MAX_COMPARED = 16;

  void appendMdc(LogEvent event, Utf8Buffer out) {
    mdcFields(event, new UniqueKeys(fixedNames)).forEach((name, value) -> append(name, value, out));
  }

  void appendKeyValues(LogEvent event, Utf8Buffer out) {
    Set<String> taken = flattenMdc ? namesWithMdc(event) : fixedNames;
    List<KeyValue> pairs = event.keyValues();
    UniqueKeys unique = null;
    for (int i = 0; i < pairs.size(); i++) {
      String name = dialect.name().apply(pairs.get(i).key());
      if (unique == null && !isPlainlyFree(name, pairs, i, taken)) {
        unique = new UniqueKeys(taken);
        for (KeyValue earlier : pairs.subList(0, i)) {
          var unused = unique.claim(earlier.key());
        }
      }
      append(unique == null ? name : unique.claim(name), dialect.value(pairs.get(i).value()), out);
    }
  }

  /** Whether a pair keeps its key, as all before it have. That is the rule, and needs no table. */
  private static boolean isPlainlyFree(
      String name, List<KeyValue> pairs, int index, Set<String> taken) {
    if (index > MAX_COMPARED
        || !name.equals(pairs.get(index).key())
        || taken.contains(name)
        || UniqueKeys.hasSurrogates(name)) {
      return false;
    }
    for (int i = 0; i < index; i++) {
      if (name.equals(pairs.get(i).key())) {
        return false;
      }
    }
    return true;
  }

  private Set<String> namesWithMdc(LogEvent event) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    if (mdc.isEmpty()) {
      return fixedNames;
    }
    if (mdc.recall(this) instanceof Names known) {
      return known.all;
    }
    Set<String> all = new HashSet<>(fixedNames);
    all.addAll(mdcFields(event, new UniqueKeys(fixedNames)).keySet());
    mdc.remember(this, new Names(all));
    return all;
  }

  private record Names(Set<String> all) {}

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
