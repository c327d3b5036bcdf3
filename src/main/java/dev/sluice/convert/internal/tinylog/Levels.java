package dev.sluice.convert.internal.tinylog;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Spellings;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The levels of the block. tinylog has one for all, and others for packages and classes. */
final class Levels {
  private static final List<String> RISING =
      List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF");

  private final Options root;
  private final List<String> given = new ArrayList<>();

  private Levels(Options root) {
    this.root = root;
  }

  static Levels read(Settings settings, Block block) {
    Levels levels = new Levels(block.root());
    String global = requireNonNullElse(of(settings.option("level"), block.root()), "TRACE");
    block.root().put("level", global);
    levels.given.add(global);
    List<Element> custom = settings.takeAll(key -> key.startsWith("level@"));
    for (Element source : custom) {
      String name = source.name().substring("level@".length());
      String level = of(source, block.root());
      if (name.isEmpty() || name.equalsIgnoreCase("root") || name.contains("*")) {
        block.root().remark(source, source.name() + " is left out, as no class has that name");
      } else if (level != null) {
        block.logger(name).put("level", level);
        levels.given.add(level);
      }
    }
    if (levels.given.size() > 1) {
      block
          .root()
          .remark(
              custom.get(0),
              "tinylog goes by the calling class and Sluice by the logger's name, so name each"
                  + " logger after its class");
    }
    return levels;
  }

  /** Null for none, or for one that tinylog ignores. */
  static @Nullable String of(@Nullable Element source, Options place) {
    return source == null ? null : of(Values.kept(source, place), source, place);
  }

  static @Nullable String of(String text, Element source, Options place) {
    if (RISING.contains(
        Variables.withDefaults(text, unset -> "INFO").strip().toUpperCase(Locale.ROOT))) {
      return Spellings.level(text);
    }
    place.remark(source, "this is no level of tinylog's, which ignored it");
    return null;
  }

  /** Null for a threshold that stops no event. */
  @Nullable String threshold(@Nullable String level) {
    int rank = RISING.indexOf(String.valueOf(level));
    boolean isIdle =
        rank == 0 || (rank > 0 && given.stream().allMatch(each -> RISING.indexOf(each) >= rank));
    return isIdle ? null : level;
  }

  /**
   * Where every writer has a threshold, the lowest is the root's level, and calls below it are
   * free.
   */
  void raiseRootTo(List<Options> appenders) {
    int lowest =
        appenders.stream()
            .filter(appender -> appender.get("type") != null)
            .mapToInt(appender -> RISING.indexOf(String.valueOf(appender.get("threshold"))))
            .min()
            .orElse(-1);
    if (lowest > 0 && given.size() == 1 && RISING.contains(given.get(0))) {
      String level = RISING.get(lowest);
      root.put("level", level);
      appenders.stream()
          .filter(appender -> level.equals(appender.get("threshold")))
          .forEach(appender -> appender.put("threshold", null));
    }
  }
}
