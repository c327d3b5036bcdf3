package dev.sluice.layout.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.Layout;
import dev.sluice.spi.Utf8Buffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Collects a layout's fixed fields, in order, under names that are unique. */
final class JsonFields {
  private final Map<String, String> customNames;
  private final Map<String, Object> constants;
  private final Map<String, JsonValue> fields = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();

  JsonFields(Map<String, String> customNames, Map<String, Object> constants) {
    this.customNames = customNames;
    this.constants = constants;
  }

  void add(String name, JsonValue value) {
    fields.put(JsonText.uniqueKey(customNames.getOrDefault(name, name), names), value);
  }

  /** Ends the fixed fields with the constant ones. */
  Layout layout(boolean flattenMdc, Set<String> mdcKeys, boolean keyValues) {
    // Dropwizard writes them in the order of a HashMap copy.
    new HashMap<>(constants)
        .forEach(
            (name, value) -> {
              Utf8Buffer json = new Utf8Buffer();
              JsonText.appendValue(value, json);
              byte[] encoded = json.toString().getBytes(UTF_8);
              fields.put(name, (event, out) -> out.append(encoded));
            });
    return new JsonLayout(
        fields,
        new LooseFields(Set.copyOf(fields.keySet()), customNames, flattenMdc, mdcKeys, keyValues));
  }
}
