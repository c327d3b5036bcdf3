package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Reads log4j.properties, as reload4j does behind SLF4J. */
public final class Log4j1Reader {
  private static final String APPENDER = "log4j.appender.";

  private Log4j1Reader() {}

  public static void read(Element properties, Block block) {
    Keys keys = new Keys(properties);
    Values values = new Values(properties, block.root());
    Loggers loggers = new Loggers(keys, values, block);
    loggers.read();
    // An appender "a.b" must take its keys before "a" holds them to be its own.
    for (String name : loggers.appenderNames().descendingSet()) {
      Element source = keys.take(APPENDER + name);
      if (source != null) {
        block.define(
            name, source, Appenders.read(new Component(source, keys, values, new Options())));
      }
    }
    for (Element unused : keys.startingWith(APPENDER)) {
      String name = unused.name().substring(APPENDER.length());
      if (!name.contains(".")) {
        keys.take(unused.name());
        keys.takeAll(unused.name() + ".");
        block.define(name, unused, new Options());
      }
    }
    tellOfRest(keys, values, block.root());
  }

  private static void tellOfRest(Keys keys, Values values, Options root) {
    List<Element> foreign = new ArrayList<>();
    for (Element rest : keys.takeAll("")) {
      String key = rest.name();
      if (values.isUsed(key) || key.equals("log4j.reset")) {
        continue;
      }
      if (!key.startsWith("log4j.")) {
        foreign.add(rest);
      } else if (key.matches("log4j\\.(debug|configDebug)")) {
        root.remark(
            rest, "Log4j's remarks on itself are left out; Sluice has a status log for its own");
      } else if (key.matches(
          "(?s)log4j\\.(renderer\\..*|throwableRenderer.*|loggerFactory|factory\\..*)")) {
        root.differs(rest, key + " is not carried over, as it needs a class written for Log4j");
      } else {
        root.remark(rest, key + " is left out; Log4j ignores it too");
      }
    }
    if (!foreign.isEmpty()) {
      foreign.sort(Comparator.comparingInt(Element::line));
      root.remark(
          foreign.get(0),
          "left out, as nothing in the block uses them: "
              + foreign.stream().map(Element::name).collect(Collectors.joining(", ")));
    }
  }
}
