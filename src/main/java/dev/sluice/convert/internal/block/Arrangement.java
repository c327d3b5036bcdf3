package dev.sluice.convert.internal.block;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Lays a block out as a person would: short forms, and an appender defined where it is used unless
 * it is shared.
 */
final class Arrangement {
  private static final List<String> FIRST_KEYS =
      List.of("type", "name", "level", "additive", "threshold");

  private final Block block;
  private final Map<String, Integer> uses;
  private final Map<String, String> names = new HashMap<>();
  private final Set<String> inPlace = new HashSet<>();

  /** The uses are those that {@link Links} has counted. */
  Arrangement(Block block, Map<String, Integer> uses) {
    this.block = block;
    this.uses = uses;
    Set<String> given = new HashSet<>();
    for (String name : uses.keySet()) {
      String plain =
          Variables.atDefaults(name).replaceAll("[^A-Za-z0-9_-]+", "-").replaceAll("^-|-$", "");
      plain =
          plain.isEmpty()
              ? String.valueOf(typeOf(name))
              : plain.matches("[^a-z]*") ? plain.toLowerCase(Locale.ROOT) : plain;
      String free = plain;
      for (int number = 2; !given.add(free); number++) {
        free = plain + "-" + number;
      }
      names.put(name, free);
    }
  }

  /** The name that an appender has in the block. */
  String nameOf(String name) {
    return names.getOrDefault(name, name);
  }

  /**
   * The content of {@code logging:}, with no reference left. The appenders that pass the test are
   * defined where they are used.
   */
  Options arrange(Predicate<String> definedInPlace) {
    inPlace.clear();
    uses.keySet().stream().filter(definedInPlace).forEach(inPlace::add);
    Options root = arrangeOptions(block.root());
    Object appenders = root.get("appenders");
    root.put("appenders", null);
    Options named = new Options();
    uses.keySet().stream()
        .filter(name -> !inPlace.contains(name))
        .forEach(name -> named.put(nameOf(name), definitionOf(name)));
    Options loggers = new Options();
    block.loggers().forEach((name, logger) -> addLogger(name, arrangeOptions(logger), loggers));
    return root.put("namedAppenders", named.isEmpty() ? null : named)
        .put("appenders", appenders == null ? List.of() : appenders)
        .put("loggers", loggers.isEmpty() ? null : loggers);
  }

  private static void addLogger(String name, Options logger, Options loggers) {
    if (logger.list("appenders").isEmpty()) {
      logger.put("appenders", null);
    }
    if (Boolean.TRUE.equals(logger.get("additive"))) {
      logger.put("additive", null);
    }
    Object level = logger.get("level");
    if (logger.remarks().isEmpty() && logger.values().size() == (level == null ? 0 : 1)) {
      loggers.put(name, level);
    } else {
      loggers.put(name, ordered(logger.put("level", level == null ? "inherit" : level)));
    }
  }

  private Object arrangeValue(Object value) {
    if (value instanceof Options options) {
      return arrangeOptions(options);
    } else if (value instanceof List<?> items) {
      return items.stream().map(this::arrangeValue).toList();
    }
    return value instanceof Reference reference ? use(reference) : value;
  }

  private Options arrangeOptions(Options options) {
    Options arranged = new Options();
    options
        .values()
        .forEach((key, value) -> arranged.put(key, shortened(key, arrangeValue(value))));
    options.remarks().forEach(arranged::note);
    return arranged.get("type") != null || options == block.root() ? ordered(arranged) : arranged;
  }

  private static Object shortened(String key, Object value) {
    return key.equals("layout")
            && value instanceof Options layout
            && layout.values().size() == 1
            && layout.remarks().isEmpty()
        ? requireNonNullElse(layout.get("type"), layout)
        : value;
  }

  private Object use(Reference reference) {
    String name = reference.name();
    if (!inPlace.contains(name)) {
      return reference.threshold() == null
          ? nameOf(name)
          : new Options().put("ref", nameOf(name)).put("threshold", reference.threshold());
    }
    Options definition = definitionOf(name);
    if (reference.threshold() != null) {
      String stricter =
          definition.get("threshold") instanceof String own
              ? Spellings.stricter(own, reference.threshold())
              : reference.threshold();
      if (stricter == null) {
        definition.put(
            "filterFactories",
            prepended(
                Options.ofType("threshold").put("level", reference.threshold()),
                definition.list("filterFactories")));
      } else {
        definition.put("threshold", stricter);
      }
    }
    boolean isOnlyOfType =
        uses.keySet().stream().filter(other -> typeOf(other).equals(typeOf(name))).limit(2).count()
            == 1;
    return ordered(definition.put("name", isOnlyOfType ? null : nameOf(name)));
  }

  private static List<Object> prepended(Object first, List<?> rest) {
    List<Object> all = new ArrayList<>(rest);
    all.add(0, first);
    return all;
  }

  private Options definitionOf(String name) {
    return arrangeOptions(block.definition(name).options());
  }

  private String typeOf(String name) {
    return String.valueOf(block.definition(name).options().get("type"));
  }

  private static Options ordered(Options options) {
    Options ordered = new Options();
    FIRST_KEYS.forEach(key -> ordered.put(key, options.get(key)));
    options.values().forEach(ordered::put);
    options.remarks().forEach(ordered::note);
    return ordered;
  }
}
