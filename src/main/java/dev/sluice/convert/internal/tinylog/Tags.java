package dev.sluice.convert.internal.tinylog;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads which events a writer takes: its level, and its tags, which are SLF4J's markers. */
final class Tags {
  private Tags() {}

  static void read(Settings writer, Levels levels) {
    Options options = writer.place();
    String level = Levels.of(writer.option("level"), options);
    options.put("threshold", levels.threshold(level));
    Element source = writer.option("tag");
    String tags = source == null ? "" : Values.fixed(source, options);
    if (source == null || tags.isEmpty()) {
      return;
    } else if (tags.equals("-")) {
      options.add(
          "filterFactories", Options.ofType("not").add("filters", Options.ofType("marker")));
      return;
    }
    // A tag's own level replaces the writer's, so it can be lower too.
    Map<String, List<String>> byThreshold = new LinkedHashMap<>();
    for (String item : tags.split(",", -1)) {
      String[] parts = item.split("@", 2);
      String own = parts.length == 2 ? Levels.of(parts[1], source, options) : null;
      if (!parts[0].isBlank()) {
        byThreshold
            .computeIfAbsent(
                requireNonNullElse(levels.threshold(own != null ? own : level), "TRACE"),
                unused -> new ArrayList<>())
            .add(parts[0].strip());
      }
    }
    if (byThreshold.isEmpty()) {
      options.put("threshold", "OFF");
    } else if (byThreshold.size() == 1) {
      byThreshold.forEach(
          (least, names) ->
              options
                  .put("threshold", levels.threshold(least))
                  .add("filterFactories", marker(names)));
    } else {
      Options any = Options.ofType("any");
      byThreshold.forEach((least, names) -> any.add("filters", from(least, marker(names))));
      options.put("threshold", null).add("filterFactories", any);
    }
  }

  private static Options marker(List<String> names) {
    return Options.ofType("marker").put("names", names);
  }

  private static Options from(String level, Options condition) {
    return level.equals("TRACE")
        ? condition
        : Options.ofType("all")
            .add("filters", condition)
            .add("filters", Options.ofType("threshold").put("level", level));
  }
}
