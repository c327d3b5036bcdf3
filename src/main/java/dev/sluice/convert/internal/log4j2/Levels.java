package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Spellings;
import dev.sluice.convert.internal.block.Variables;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Log4j's levels as Sluice's. */
final class Levels {
  /** The levels that events have, from the least. Log4j numbers them 600, 500 and so on. */
  static final List<String> OF_EVENTS = List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR");

  private Levels() {}

  /** The least level that an attribute lets through; null if it is absent, or no level. */
  static @Nullable String threshold(Plugin plugin, String attribute) {
    String text = plugin.text(attribute);
    return text == null ? null : threshold(text, plugin.at(attribute));
  }

  static @Nullable String threshold(String text, Plugin at) {
    String level = Spellings.level(text);
    Integer custom = at.scope().customLevels().get(text.trim().toUpperCase(Locale.ROOT));
    if (level == null && custom != null) {
      at.remark("SLF4J has no custom levels, so this one is rounded up to the next");
      return custom < 200 ? "OFF" : OF_EVENTS.get(Math.max(0, 6 - custom / 100));
    } else if (level == null && Variables.areIn(text)) {
      at.differs("the variable's default is no level, so the variable is left out");
    } else if (level == null && !text.isBlank()) {
      at.remark("Log4j knows no such level, and ignores it");
    }
    return level;
  }

  /** Whether an attribute names a level that lies between or beyond those of events. */
  static boolean isCustom(Plugin plugin, String attribute) {
    String name = plugin.text(attribute, "").trim().toUpperCase(Locale.ROOT);
    return plugin.scope().customLevels().containsKey(name) && Spellings.level(name) == null;
  }

  static boolean takesAll(@Nullable String threshold) {
    return threshold == null || threshold.matches("ALL|TRACE");
  }
}
