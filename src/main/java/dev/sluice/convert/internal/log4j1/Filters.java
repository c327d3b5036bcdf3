package dev.sluice.convert.internal.log4j1;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Spellings;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an appender's filters, which Log4j chains in the order of their keys. */
final class Filters {
  private Filters() {}

  static void read(Component appender) {
    String prefix = appender.source().name() + ".filter.";
    List<Options> chain = new ArrayList<>();
    for (Element source : appender.keys().startingWith(prefix)) {
      if (source.name().indexOf('.', prefix.length()) < 0) {
        appender.keys().take(source.name());
        Options filter =
            filter(new Component(source, appender.keys(), appender.values(), appender.place()));
        if (filter != null) {
          chain.add(filter);
        }
      }
    }
    shorten(chain);
    appender.place().put("filterFactories", chain.isEmpty() ? null : chain);
  }

  /** Null for one that decides nothing, or is not known. */
  private static @Nullable Options filter(Component filter) {
    String kind = filter.kind();
    return switch (kind.replaceFirst("^(varia|filter)\\.", ".")) {
      case ".DenyAllFilter" -> denyAll();
      case ".LevelRangeFilter" -> range(filter);
      case ".LevelMatchFilter" -> level(filter);
      case ".StringMatchFilter" -> text(filter);
      default -> {
        filter.differs("Sluice has no filter like " + kind + ", so it is left out");
        filter.takeRest();
        yield null;
      }
    };
  }

  private static Options denyAll() {
    return Options.ofType("threshold").put("level", "OFF");
  }

  private static Options range(Component filter) {
    String min = requireNonNullElse(filter.level("levelMin"), "ALL");
    String max = requireNonNullElse(filter.level("levelMax"), "OFF");
    Options range =
        max.matches("OFF|ERROR")
            ? Options.ofType("threshold").put("level", min)
            : min.equals(max)
                ? Options.ofType("level").put("level", min)
                : Options.ofType("level")
                    .put("min", min.matches("ALL|TRACE") ? null : min)
                    .put("max", max);
    return filter.flag("acceptOnMatch", false)
        ? range.put("onMatch", "accept").put("onMismatch", "deny")
        : range;
  }

  private static @Nullable Options level(Component filter) {
    String level = Spellings.level(requireNonNullElse(filter.text("levelToMatch"), ""));
    String decision = decision(filter);
    if (level == null || level.matches("ALL|OFF")) {
      filter
          .place()
          .remark(filter.source(), "this filter matches no level of SLF4J's, and is left out");
      return null;
    }
    return Options.ofType("level").put("level", level).put("onMatch", decision);
  }

  private static @Nullable Options text(Component filter) {
    Element text = filter.option("stringToMatch");
    String decision = decision(filter);
    if (text == null) {
      filter.place().remark(filter.source(), "this filter has no text to match, and is left out");
      return null;
    }
    String regex =
        filter.values().fixed(text, filter.place()).replaceAll("[\\\\^$.|?*+()\\[{]", "\\\\$0");
    return Options.ofType("regex")
        .put("regex", regex.isEmpty() ? "^" : regex)
        .put("onMatch", decision);
  }

  private static String decision(Component filter) {
    return filter.flag("acceptOnMatch", true) ? "accept" : "deny";
  }

  /** At the end of a chain, to accept a match and deny the rest is what a plain condition does. */
  private static void shorten(List<Options> chain) {
    int last = chain.size() - 1;
    if (last > 0
        && "OFF".equals(chain.get(last).get("level"))
        && "accept".equals(chain.get(last - 1).get("onMatch"))) {
      chain.remove(last--);
      chain.get(last).put("onMismatch", "deny");
    }
    if (last >= 0 && "deny".equals(chain.get(last).get("onMismatch"))) {
      chain.get(last).put("onMatch", null).put("onMismatch", null);
    }
  }
}
