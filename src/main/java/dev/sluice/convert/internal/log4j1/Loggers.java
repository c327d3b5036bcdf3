package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Reference;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the root logger, the others, and the threshold for all of them. */
final class Loggers {
  private final Keys keys;
  private final Values values;
  private final Block block;
  private final NavigableSet<String> appenderNames = new TreeSet<>();

  Loggers(Keys keys, Values values, Block block) {
    this.keys = keys;
    this.values = values;
    this.block = block;
  }

  /** Those that the loggers use. Log4j makes no others. */
  NavigableSet<String> appenderNames() {
    return appenderNames;
  }

  void read() {
    Element root = keys.take("log4j.rootLogger");
    root = root != null ? root : keys.take("log4j.rootCategory");
    block.root().put("level", "DEBUG");
    if (root != null) {
      readLine(root, block.root(), "DEBUG");
    }
    readThreshold();
    Set<String> seen = new HashSet<>();
    Stream.concat(keys.takeAll("log4j.logger.").stream(), keys.takeAll("log4j.category.").stream())
        .sorted(Comparator.comparingInt(Element::line))
        .forEach(source -> readLogger(source, seen));
  }

  private void readThreshold() {
    Element source = keys.take("log4j.threshold");
    if (source != null) {
      String level =
          Levels.of(
              values.kept(source, block.root(), value -> true, "ALL"), "ALL", source, block.root());
      if (!level.matches("ALL|TRACE")) {
        block.root().add("filters", Options.ofType("threshold").put("level", level));
      }
    }
  }

  private void readLogger(Element source, Set<String> seen) {
    String name = source.name().replaceFirst("^log4j\\.\\w+\\.", "");
    if (name.isEmpty() || name.equalsIgnoreCase("root") || name.contains("*")) {
      block
          .root()
          .remark(
              source,
              source.name()
                  + " is left out, as no logger has that name; Log4j reads no wildcard, and the"
                  + " root is log4j.rootLogger");
      return;
    }
    Options logger = block.logger(name);
    if (!seen.add(name)) {
      logger
          .put("appenders", null)
          .differs(
              source, "of a logger and a category with one name, Log4j may have taken the other");
    }
    readLine(source, logger, "inherit");
    Element additivity = keys.take("log4j.additivity." + name);
    if (additivity != null) {
      logger.put("additive", !values.fixed(additivity, logger).strip().equalsIgnoreCase("false"));
    }
  }

  /** Reads {@code LEVEL, appender, appender}, in which the level may be left out. */
  private void readLine(Element source, Options logger, String withoutLevel) {
    String line = values.withListsFilledIn(source, logger);
    String[] parts = line.split(",", 2);
    String level = values.kept(part(source, parts[0]), logger, value -> true, withoutLevel);
    if (inherits(level)) {
      if (Variables.areIn(level)) {
        logger.put("level", Variables.translate(level.strip(), unused -> withoutLevel));
      }
    } else {
      logger.put("level", Levels.of(level, "DEBUG", source, logger));
    }
    if (parts.length == 2) {
      for (String name : values.fixed(part(source, parts[1]), logger).split(",", -1)) {
        if (!name.isBlank()) {
          appenderNames.add(name.strip());
          logger.add("appenders", new Reference(name.strip(), null, source.line()));
        }
      }
    } else if (logger == block.root() && Variables.areIn(level)) {
      logger.differs(
          source, "a variable can set the root's level, but no longer its appenders; it has none");
    }
  }

  private static boolean inherits(String level) {
    String plain = Variables.atDefaults(level).strip();
    return plain.matches("(?i)|inherited|null")
        || (plain.equals("inherit") && Variables.areIn(level));
  }

  private static Element part(Element source, String text) {
    return new Element(source.name(), source.line(), text, List.of());
  }
}
