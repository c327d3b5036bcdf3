package dev.sluice.internal.pattern;

import dev.sluice.spi.Level;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads Log4j 2's options for a level's name: {@code WARN=Warning, length=1, lowerCase=true}. */
final class LevelNames {
  private static final Pattern OPTION =
      Pattern.compile(
          "(?is)(length)\\s*=\\s*(\\d{1,9})|(lowerCase)\\s*=\\s*(true|false)"
              + "|(trace|debug|info|warn|error)\\s*=(.*)");

  private LevelNames() {}

  /** Whether the option has an effect. The others are passed over, as they are in Logback. */
  static boolean reads(String option) {
    return OPTION.matcher(option).matches();
  }

  /** The length and the case apply only to the levels that are given no name. */
  static Map<Level, String> of(List<String> options) {
    Map<String, String> given = new HashMap<>();
    for (String option : options) {
      if (reads(option)) {
        String[] sides = option.split("=", 2);
        given.put(sides[0].strip().toUpperCase(Locale.ROOT), sides[1].strip());
      }
    }
    int length = Integer.parseInt(given.getOrDefault("LENGTH", "5"));
    boolean lowerCase = Boolean.parseBoolean(given.get("LOWERCASE"));
    Map<Level, String> names = new EnumMap<>(Level.class);
    for (Level level : Level.values()) {
      String name = level.name().substring(0, Math.min(length, level.name().length()));
      names.put(
          level,
          given.getOrDefault(level.name(), lowerCase ? name.toLowerCase(Locale.ROOT) : name));
    }
    return names;
  }
}
