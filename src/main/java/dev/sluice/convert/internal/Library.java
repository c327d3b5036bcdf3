package dev.sluice.convert.internal;

import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.UnreadableException;
import java.util.Locale;

/** Whose config a file is. Its content decides, since people give these files any name. */
enum Library {
  LOGBACK,
  LOG4J_2,
  LOG4J_1,
  TINYLOG;

  static Library ofXml(Element root, String fileName) {
    if (root.name().endsWith(":configuration")) {
      throw new UnreadableException(
          root.line(), "is Log4j 1's XML, which is not read; its properties format is");
    } else if (!root.is("configuration", "included")) {
      throw new UnreadableException(
          root.line(), "is no config of Logback or Log4j 2, whose root element is <configuration>");
    } else if (root.children().stream().anyMatch(child -> child.is("appenders", "loggers"))) {
      return LOG4J_2;
    }
    return root.children().stream()
                .noneMatch(child -> child.is("appender", "logger", "root", "include"))
            && (has(fileName, "log4j") || root.name().startsWith("C"))
        ? LOG4J_2
        : LOGBACK;
  }

  static Library ofProperties(Element properties, String fileName) {
    if (hasKey(properties, "log4j\\.(root(Logger|Category)|(appender|logger|category)\\..*)")) {
      return LOG4J_1;
    } else if (hasKey(properties, "rootLogger(\\..*)?|(appender|logger)\\..*")) {
      return LOG4J_2;
    } else if (hasKey(properties, "tinylog\\.(writer|level|format).*")) {
      throw new UnreadableException(
          0, "is a config of tinylog 1, which is not read; one of tinylog 2 is");
    } else if (hasKey(properties, "writer\\w*(\\..*)?|level(@.*)?")
        || (has(fileName, "tinylog") && !properties.children().isEmpty())) {
      return TINYLOG;
    }
    throw new UnreadableException(
        0,
        properties.children().isEmpty()
            ? "has no settings"
            : "is no config of Logback, Log4j or tinylog: it defines no logger, appender or writer"
                + " of theirs");
  }

  private static boolean hasKey(Element properties, String regex) {
    return properties.children().stream().anyMatch(child -> child.name().matches(regex));
  }

  private static boolean has(String fileName, String part) {
    return fileName.toLowerCase(Locale.ROOT).contains(part);
  }
}
