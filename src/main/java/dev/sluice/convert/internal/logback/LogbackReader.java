package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads logback.xml and logback-spring.xml, as Logback 1.6 does. */
public final class LogbackReader {
  private final Reading reading;
  private final Block block;
  private final List<Element> appendersAndLoggers = new ArrayList<>();

  private LogbackReader(Set<String> profiles, Block block) {
    this.block = block;
    reading = new Reading(new Scope(), profiles, new HashMap<>(), new WordRules());
  }

  public static void read(Element root, Set<String> profiles, Block block) {
    new LogbackReader(profiles, block).readAll(root.takeWhole());
  }

  /** Appenders and loggers come last, so that they see each property's final value. */
  private void readAll(Element root) {
    List<Element> attributes = root.children().stream().filter(Element::isAttribute).toList();
    ContextSettings.attributes(
        bean(new Element(root.name(), root.line(), "", attributes)), block.root());
    Sections.visit(root, reading, block.root(), this::readFirst);
    reading.scope().noteRedefinitions(false);
    Appenders appenders = new Appenders(reading, block);
    Loggers loggers = new Loggers(reading, block, appenders);
    for (Element element : appendersAndLoggers) {
      if (element.is("appender")) {
        appenders.define(element);
      } else {
        loggers.read(element);
      }
    }
    loggers.finish();
    appenders.finish();
  }

  private void readFirst(Element element) {
    if (element.is("appender", "logger", "root")) {
      appendersAndLoggers.add(element);
      reading.scope().noteRedefinitions(true);
    } else if (!element.isAttribute()) {
      Bean bean = bean(element);
      readSetting(bean);
      bean.finish();
    }
  }

  private void readSetting(Bean bean) {
    switch (bean.element().name().toLowerCase(Locale.ROOT)) {
      case "import" -> reading.addImport(bean.className());
      case "include" -> include(bean);
      case "conversionrule" -> reading.words().addRule(bean);
      case "evaluator" -> reading.words().addEvaluator(bean);
      case "sequencenumbergenerator" -> reading.words().addSequenceNumbers(bean);
      case "contextname" -> reading.scope().nameContext(bean.body());
      case "timestamp" -> Definitions.timestamp(bean);
      case "define" -> Definitions.define(bean);
      case "springproperty" -> Definitions.springProperty(bean);
      case "insertfromjndi" -> Definitions.jndi(bean);
      case "turbofilter" -> TurboFilters.read(bean, block.root());
      case "statuslistener" -> ContextSettings.statusListener(bean, block.root());
      case "contextlistener" -> ContextSettings.contextListener(bean);
      case "jmxconfigurator" -> ContextSettings.jmx(bean, block.root());
      case "shutdownhook" -> ContextSettings.shutdownHook(bean);
      case "serializemodel" -> bean.skipRest();
      case "filter" -> {
        bean.remark("Logback ignores a filter outside an appender");
        bean.skipRest();
      }
      case "propertiesconfigurator" ->
          bean.leaveOut("the file of levels is not opened; add them under loggers");
      default -> bean.leaveOut(bean.element().name() + " is not carried over");
    }
  }

  private void include(Bean bean) {
    Element known =
        BootIncludes.find(
            requireNonNullElse(bean.attribute("resource"), ""), bean.element().line());
    if (known == null) {
      reading.words().expectUnseenRules();
      bean.leaveOut("the included file is not opened; paste its content here and convert again");
    } else {
      bean.skipRest();
      Sections.visit(known, reading, block.root(), this::readFirst);
    }
  }

  private Bean bean(Element element) {
    return new Bean(element, reading, block.root());
  }
}
