package dev.sluice.config.internal.reference;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.sluice.config.internal.bind.Binder;
import dev.sluice.config.internal.bind.Kind;
import dev.sluice.config.internal.bind.Scalars;
import dev.sluice.config.internal.bind.Shape;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.model.AppenderOptions;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.model.ReferenceBlock;
import dev.sluice.config.internal.model.ShortForm;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.AppenderTemplate;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A JSON Schema of a service's config, for editors. It is lenient where only {@code check} can
 * tell: any value may be a variable, and a key in snake or kebab case passes unread.
 */
public final class Schema {
  private static final Map<String, Object> VARIABLE = Map.of("type", "string", "pattern", "\\$\\{");
  private static final Map<String, Object> EMPTY = Map.of("type", "null");

  private final TypeCatalog catalog;
  private final Map<String, Object> definitions = new TreeMap<>();

  private Schema(TypeCatalog catalog) {
    this.catalog = catalog;
  }

  /** The schema, as JSON text. */
  public static String of(TypeCatalog catalog) {
    Schema schema = new Schema(catalog);
    Map<String, Object> root =
        Map.of(
            "$schema", "http://json-schema.org/draft-07/schema#",
            "title", "A service's config, with a logging block for Sluice",
            "type", "object",
            "properties", Map.of("logging", schema.value(LoggingBlock.class)),
            "definitions", schema.definitions);
    try {
      return JsonMapper.builder()
          .enable(
              SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS, SerializationFeature.INDENT_OUTPUT)
          .build()
          .writeValueAsString(root);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  private Map<String, Object> value(Type type) {
    return Map.of("anyOf", List.of(exact(type), VARIABLE, EMPTY));
  }

  private Map<String, Object> exact(Type type) {
    Class<?> raw = Binder.classOf(type);
    Kind kind =
        raw == AppenderReference.class || raw == AppenderTemplate.class
            ? Kind.APPENDER
            : Kind.of(raw);
    if (kind != null) {
      return define(kind.word().replace(' ', '-'), () -> factory(kind));
    } else if (raw.isEnum()) {
      return choice(OptionInfo.choices(raw));
    } else if (raw == boolean.class || raw == Boolean.class) {
      return Map.of("type", "boolean");
    } else if (raw.isPrimitive() || Number.class.isAssignableFrom(raw)) {
      return Map.of("type", "number");
    } else if (Scalars.reads(raw)) {
      return Map.of("type", List.of("string", "number", "boolean"));
    } else if (Collection.class.isAssignableFrom(raw)) {
      Map<String, Object> list = Map.of("type", "array", "items", value(Binder.contentOf(type)));
      return Scalars.reads(Binder.classOf(Binder.contentOf(type)))
          ? Map.of("anyOf", List.of(list, exact(Binder.contentOf(type))))
          : list;
    } else if (raw == Map.class) {
      return Map.of("type", "object", "additionalProperties", value(Binder.contentOf(type)));
    }
    // Jackson may read another jar's class from a single value, so only Sluice's own are spelt out.
    return Binder.isBean(raw) && raw.getName().startsWith("dev.sluice.")
        ? define(raw.getSimpleName(), () -> bean(raw))
        : Map.of();
  }

  /**
   * The names are there for completion, and the pattern for the other letter cases. A bare OFF is
   * false in YAML 1.1.
   */
  private static Map<String, Object> choice(List<String> names) {
    StringJoiner anyCase = new StringJoiner("|", "^(", ")$");
    for (String name : names) {
      anyCase.add(
          Pattern.compile("[a-z]")
              .matcher(Node.Mapping.fold(name))
              .replaceAll(letter -> "[$0" + letter.group().toUpperCase(Locale.ROOT) + "][_-]?"));
    }
    List<Object> values = new ArrayList<>(names);
    if (names.contains("OFF")) {
      values.add(false);
    }
    return Map.of(
        "anyOf",
        List.of(Map.of("enum", values), Map.of("type", "string", "pattern", anyCase.toString())));
  }

  private Map<String, Object> bean(Class<?> type) {
    Map<String, Object> map = object(properties(type), Shape.OF.get(type).isOpen());
    ShortForm shortForm = type.getAnnotation(ShortForm.class);
    return shortForm == null
        ? map
        : Map.of("anyOf", List.of(map, requireNonNull(properties(type).get(shortForm.value()))));
  }

  private Map<String, Object> factory(Kind kind) {
    List<Object> cases = new ArrayList<>();
    for (String name : catalog.names(kind)) {
      Class<?> type = requireNonNull(catalog.find(kind, name));
      Map<String, Object> properties = properties(type);
      properties.put("type", Map.of("description", Section.descriptionOf(type)));
      if (kind == Kind.APPENDER) {
        properties.putAll(properties(AppenderOptions.class));
      }
      cases.add(
          Map.of(
              "if",
              Map.of("properties", Map.of("type", Map.of("const", name))),
              "then",
              object(properties, Shape.OF.get(type).isOpen())));
    }
    if (cases.isEmpty()) {
      return Map.of();
    }
    Map<String, Object> names =
        Map.of("anyOf", List.of(Map.of("enum", List.copyOf(catalog.names(kind))), VARIABLE));
    Map<String, Object> map =
        Map.of(
            "type",
            "object",
            "required",
            List.of("type"),
            "properties",
            Map.of("type", names),
            "allOf",
            cases);
    return Map.of(
        "anyOf",
        List.of(
            map,
            kind == Kind.APPENDER ? exact(ReferenceBlock.class) : names,
            Map.of("type", "object", "required", List.of("<<"))));
  }

  private Map<String, Object> properties(Class<?> type) {
    Map<String, Object> properties = new HashMap<>();
    for (OptionInfo info : OptionInfo.of(type)) {
      Map<String, Object> property =
          new HashMap<>(info.option().customised() ? Map.of() : value(info.option().type()));
      property.put(
          "description",
          (info.option().description()
                  + (info.defaultValue().isEmpty() ? "" : " Default: " + info.defaultValue()))
              .strip());
      properties.put(info.option().name(), property);
      info.option().aliases().forEach(alias -> properties.put(alias, property));
    }
    return properties;
  }

  private static Map<String, Object> object(Map<String, Object> properties, boolean open) {
    return Map.of(
        "type",
        "object",
        "properties",
        properties,
        "patternProperties",
        Map.of("[_-]|^<<$", true),
        "additionalProperties",
        open);
  }

  /** The name is entered before its schema is made, as types can hold themselves. */
  private Map<String, Object> define(String name, Supplier<Map<String, Object>> schema) {
    if (definitions.putIfAbsent(name, true) == null) {
      definitions.put(name, schema.get());
    }
    return Map.of("$ref", "#/definitions/" + name);
  }
}
