package dev.sluice.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Walks two outputs of {@code schema} side by side, as a config would. So neither the order of keys
 * matters, nor the names of definitions, nor which class declares a key.
 */
final class SchemaComparison {
  private final JsonNode released;
  private final JsonNode current;
  private final Set<List<Set<String>>> visited = new HashSet<>();
  private final List<String> kept = new ArrayList<>();
  private final List<String> lost = new ArrayList<>();

  SchemaComparison(JsonNode released, JsonNode current) {
    this.released = released;
    this.current = current;
    compare("", List.of(released), List.of(current));
  }

  /** The paths of the keys, types and values that both have. */
  List<String> kept() {
    return kept;
  }

  /** The paths of those that only the release has. */
  List<String> lost() {
    return lost;
  }

  private void compare(String path, List<JsonNode> before, List<JsonNode> after) {
    Choices old = new Choices(released, before);
    Choices now = new Choices(current, after);
    // Types hold themselves, so a pair of definitions is entered only once.
    boolean enter =
        old.definitions.isEmpty() || visited.add(List.of(old.definitions, now.definitions));
    old.values.forEach(value -> (now.values.contains(value) ? kept : lost).add(path + value));
    old.steps.forEach(
        (step, schemas) -> {
          (now.steps.containsKey(step) ? kept : lost).add(path + step);
          if (enter && now.steps.containsKey(step)) {
            compare(path + step, schemas, now.steps.get(step));
          }
        });
  }

  /** All that may stand at one place of a config. */
  private static final class Choices {
    private final JsonNode root;
    private final Set<String> definitions = new TreeSet<>();
    private final Set<String> values = new TreeSet<>();
    private final Map<String, List<JsonNode>> steps = new TreeMap<>();

    Choices(JsonNode root, List<JsonNode> schemas) {
      this.root = root;
      schemas.forEach(this::add);
    }

    private void add(JsonNode schema) {
      if (schema.has("$ref") && definitions.add(schema.get("$ref").asText())) {
        add(root.at(schema.get("$ref").asText().substring(1)));
      }
      List.of("anyOf", "oneOf", "allOf").forEach(word -> schema.path(word).forEach(this::add));
      schema.path("enum").forEach(value -> values.add(": " + value.asText()));
      // A pattern stands for variables, or for the other spellings of an enum's names.
      if (schema.has("type") && !schema.has("pattern")) {
        JsonNode type = schema.get("type");
        Iterable<JsonNode> forms = type.isArray() ? type : List.of(type);
        forms.forEach(form -> values.add(" as " + form.asText().replace("integer", "number")));
      }
      schema
          .path("properties")
          .properties()
          .forEach(key -> step("." + key.getKey(), key.getValue()));
      step("[]", schema.path("items"));
      step(".*", schema.path("additionalProperties"));
      step("(" + schema.at("/if/properties/type/const").asText() + ")", schema.path("then"));
    }

    private void step(String name, JsonNode schema) {
      if (schema.isObject() || schema.booleanValue()) {
        steps.computeIfAbsent(name, unused -> new ArrayList<>()).add(schema);
      }
    }
  }
}
