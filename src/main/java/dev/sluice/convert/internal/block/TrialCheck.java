package dev.sluice.convert.internal.block;

import dev.sluice.config.ConfigProblem;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.config.internal.bind.ForeignTypes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Checks a block as {@code check} will, with its variables at their defaults and a number for each
 * that has none. Values that name classes are left out, since checking them would load those.
 */
final class TrialCheck {
  private static final Pattern NAMES_CLASSES =
      Pattern.compile("entity|factoryClass|metric\\.reporters|.*\\.class(es)?");

  private final Map<String, String> numbers = new HashMap<>();
  private final Set<String> uncheckedPaths = new HashSet<>();

  private TrialCheck() {}

  /** The errors, but for those of values that were guessed or left out. */
  static List<ConfigProblem> errorsIn(Options block) {
    TrialCheck trial = new TrialCheck();
    return ConfigReader.objects(
            trial.plainMap(block, "logging"), new ConfigSource.Host(List.of(), ForeignTypes.NONE))
        .errors()
        .stream()
        .filter(error -> !trial.uncheckedPaths.contains(error.path()))
        .toList();
  }

  private Map<String, Object> plainMap(Options options, String path) {
    Map<String, Object> plain = new LinkedHashMap<>();
    options
        .values()
        .forEach(
            (key, value) -> {
              String name = plainText(key, "");
              if (value instanceof String && NAMES_CLASSES.matcher(name).matches()) {
                uncheckedPaths.add(path + "." + key);
              } else {
                plain.put(name, plain(value, path + "." + key));
              }
            });
    return plain;
  }

  private Object plain(Object value, String path) {
    if (value instanceof Options options) {
      return plainMap(options, path);
    } else if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(i -> plain(items.get(i), path + "[" + i + "]"))
          .toList();
    }
    return value instanceof String text ? plainText(text, path) : value;
  }

  private String plainText(String text, String path) {
    return Variables.spell(
        Variables.withDefaults(
            text,
            name -> {
              if (!text.contains("%")) {
                uncheckedPaths.add(path);
              }
              String bare = name.replaceFirst("^(sys|env):", "");
              return path.matches(".*\\.(level|threshold)|logging\\.loggers\\..*(?<!\\.additive)")
                  ? "INFO"
                  : numbers.computeIfAbsent(
                      bare, unused -> Integer.toString(1001 + numbers.size()));
            }));
  }
}
