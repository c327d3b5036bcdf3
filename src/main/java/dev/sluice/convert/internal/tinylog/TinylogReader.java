package dev.sluice.convert.internal.tinylog;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Reference;
import dev.sluice.convert.internal.block.Remark;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads tinylog.properties, as tinylog 2.7 does. */
public final class TinylogReader {
  private TinylogReader() {}

  public static void read(Element properties, Block block) {
    Options root = block.root();
    root.note(
        new Remark(
            0,
            "in a message, SLF4J writes an array's items and reads \\{} as text, where tinylog"
                + " wrote [I@1b6d3586 and filled in an argument",
            true,
            List.of()));
    Settings settings = Settings.of(properties, root);
    Levels levels = Levels.read(settings, block);
    Element locale = settings.option("locale");
    Element exception = settings.option("exception");
    boolean sharesFilters =
        properties.children().stream()
            .noneMatch(each -> each.name().matches("writer[^.]*\\.exception"));
    if (sharesFilters) {
      ThrowableFilters.read(exception, root);
    }
    String language = locale == null ? null : Values.fixed(locale, root).replace('_', '-');
    List<Options> appenders = new ArrayList<>();
    for (Element writer : writers(settings)) {
      Options options = new Options();
      Settings own = settings.below(writer, options);
      Writers.read(own, new Formats(own, language), levels, sharesFilters ? null : exception);
      block.define(writer.name(), writer, options);
      root.add("appenders", new Reference(writer.name(), null, writer.line()));
      appenders.add(options);
    }
    levels.raiseRootTo(appenders);
    readRest(settings, root);
  }

  /** Without any, tinylog has a console, which still takes the options of {@code writer}. */
  private static List<Element> writers(Settings settings) {
    List<Element> writers = settings.takeAll(key -> key.startsWith("writer") && !key.contains("."));
    if (writers.isEmpty()) {
      return List.of(new Element("writer", 0, "console", List.of()));
    } else if (writers.stream()
            .filter(writer -> writer.text().strip().equalsIgnoreCase("console"))
            .count()
        < 2) {
      return writers;
    }
    // tinylog calls its writers in the order of a HashMap, which shows where they share a stream.
    Map<String, Element> byKey = new HashMap<>();
    writers.forEach(writer -> byKey.put(writer.name(), writer));
    return List.copyOf(byKey.values());
  }

  private static void readRest(Settings settings, Options root) {
    settings.skip("writingthread", "autoshutdown");
    Element provider = settings.option("provider");
    if (provider != null
        && !Values.fixed(provider, root).matches("(?i)|tinylog|.*\\.TinylogLoggingProvider")) {
      root.differs(
          provider, "the provider is not carried over; the block has what tinylog's own would do");
    }
    Element escaping = settings.option("escaping.enabled");
    if (escaping != null && Values.fixed(escaping, root).equalsIgnoreCase("true")) {
      root.differs(escaping, "Sluice's Log reads no quotes in a message as escapes");
    }
    settings.ignoreRest();
  }
}
