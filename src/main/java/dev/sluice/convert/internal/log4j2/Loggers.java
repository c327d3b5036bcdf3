package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNull;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.UnreadableException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Reads the loggers. The root is the one with the empty name. */
final class Loggers {
  private static final int MAX_NAME_CHARS = 4096;

  private final NavigableMap<String, Plugin> loggers = new TreeMap<>();
  private final LoggerTree tree = new LoggerTree(loggers);
  private final References references;
  private final Block block;

  private Loggers(References references, Block block) {
    this.references = references;
    this.block = block;
  }

  static void read(Plugin configuration, References references, Block block) {
    Loggers reader = new Loggers(references, block);
    Set<String> inOrder = new LinkedHashSet<>();
    Plugin list = Appenders.lastOf(configuration.all("Loggers"));
    if (list != null) {
      for (Plugin logger : list.all("Root", "AsyncRoot", "Logger", "AsyncLogger")) {
        reader.add(logger, inOrder);
      }
    }
    inOrder.forEach(reader::read);
    if (!inOrder.contains("")) {
      reader.addDefaultRoot(list == null ? configuration : list);
    }
  }

  private void add(Plugin logger, Set<String> inOrder) {
    String name = logger.kind().endsWith("root") ? "root" : logger.text("name", "");
    logger.ignore("name");
    if (name.length() > MAX_NAME_CHARS) {
      throw new UnreadableException(logger.line(), "a logger's name is longer than any class's");
    } else if (name.isEmpty()) {
      logger.notes().differs(logger.element(), "this logger has no name, and is left out");
    } else if (name.equalsIgnoreCase("root") && !name.equals("root")) {
      logger.skip("to Log4j, " + name + " is not the root, and no SLF4J logger has that name");
    } else if (name.contains("*")) {
      logger.skip(name + " is left out, as no logger has that name; Log4j reads no wildcard");
    } else {
      String key = name.equals("root") ? "" : name;
      inOrder.add(key);
      Plugin earlier =
          loggers.put(key, logger.notingIn(key.isEmpty() ? block.root() : block.logger(key)));
      if (earlier != null) {
        earlier.skip("a later logger has the same name, and takes the place of this one");
      }
    }
  }

  private void read(String name) {
    Plugin logger = requireNonNull(loggers.get(name));
    Options options = logger.notes();
    boolean passesOn = tree.passesOn(name);
    options.put("additive", (passesOn || name.isEmpty()) ? null : false);
    List<Options> filters = Filters.of(logger);
    boolean hasOwnBranches =
        !filters.isEmpty()
            && tree.below(name).entrySet().stream()
                .anyMatch(each -> hasAppenders(each.getValue()) || !tree.passesOn(each.getKey()));
    // Log4j's filter stops an event only from here up, and Sluice's for the loggers below as well.
    boolean filtersReferences = name.isEmpty() || (hasOwnBranches && !passesOn);
    if (!filtersReferences && !filters.isEmpty()) {
      options.put("filters", filters);
      if (hasOwnBranches) {
        logger.differs("its filter now also applies to the appenders of the loggers below it");
      }
    }
    List<String> shorthand = shorthand(logger);
    String level =
        shorthand.isEmpty()
            ? Levels.threshold(logger, "level")
            : Levels.threshold(shorthand.get(0), logger);
    options.put(
        "level",
        !name.isEmpty() ? level : level == null ? "ERROR" : level.equals("INFO") ? null : level);
    if (shorthand.size() == 1 && Variables.areIn(shorthand.get(0)) && name.isEmpty()) {
      logger.differs(
          "a variable can set the root's level, but no longer its appenders; it has none");
    }
    Location location = tree.locationAt(name);
    for (Plugin ref : refsOf(logger, shorthand)) {
      options.add(
          "appenders",
          references.fromLogger(ref, filtersReferences ? filters : List.of(), location));
    }
    logger.all("Property").forEach(Plugin::lose);
    logger.reportRest();
  }

  /** The parts of {@code rootLogger = INFO, console}; none if the logger is not written so. */
  private static List<String> shorthand(Plugin logger) {
    String text = logger.text("levelAndRefs");
    if (text == null) {
      return List.of();
    }
    List<String> parts = List.of(text.split(",", -1));
    String sample = Variables.atDefaults(text);
    boolean splitsAVariable =
        !parts.stream().map(Variables::atDefaults).toList().equals(List.of(sample.split(",", -1)));
    return (splitsAVariable ? List.of(logger.fixed("levelAndRefs", "").split(",", -1)) : parts)
        .stream().map(String::trim).toList();
  }

  private static List<Plugin> refsOf(Plugin logger, List<String> shorthand) {
    List<Plugin> refs = References.refsIn(logger);
    if (shorthand.isEmpty()) {
      return refs;
    }
    refs.forEach(ref -> ref.skip("Log4j ignores an appenderRef beside the short form"));
    return shorthand.stream()
        .skip(1)
        .filter(name -> !name.isEmpty())
        .map(name -> List.of(Element.attribute("ref", logger.line(), name)))
        .map(ref -> new Element("AppenderRef", logger.line(), "", ref))
        .map(ref -> new Plugin(ref, logger.scope(), logger.notes()))
        .toList();
  }

  private static boolean hasAppenders(Plugin logger) {
    return !References.refsIn(logger).isEmpty() || shorthand(logger).size() > 1;
  }

  private void addDefaultRoot(Plugin at) {
    at.differs(
        "without a Root, Log4j wrote errors to the console, in a form that is only nearly this"
            + " one");
    block
        .root()
        .put("level", "ERROR")
        .add(
            "appenders",
            Options.ofType("console")
                .put(
                    "logFormat",
                    "%d{yyyy-MM-dd'T'HH:mm:ss.SSSSSSSSSX, UTC} %t %p %m%n%stackTrace{jdk}"));
  }
}
