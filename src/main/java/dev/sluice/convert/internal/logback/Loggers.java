package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;

/** Reads {@code <root>} and {@code <logger>}. One that is repeated adds to what it had. */
final class Loggers {
  private final Reading reading;
  private final Block block;
  private final Appenders appenders;

  Loggers(Reading reading, Block block, Appenders appenders) {
    this.reading = reading;
    this.block = block;
    this.appenders = appenders;
    block.root().put("level", "DEBUG");
  }

  void read(Element element) {
    String name = element.is("root") ? "ROOT" : reading.name(element, "name", block.root());
    if (name == null) {
      block.root().remark(element, "Logback ignores a logger without a name");
      return;
    }
    boolean isRoot = name.equalsIgnoreCase("ROOT");
    Options logger = isRoot ? block.root() : block.logger(name);
    Bean bean = new Bean(element, reading, logger);
    var unused = bean.attribute("name");
    bean.ignore("filter", "encoder");
    String level = bean.attribute("level");
    if (level != null) {
      setLevel(level, bean, logger, isRoot);
    }
    for (Element inner : bean.takeRule("level")) {
      setLevel(
          requireNonNullElse(reading.attribute(inner, "value", logger), "none"),
          bean,
          logger,
          isRoot);
    }
    String additivity = bean.attribute("additivity");
    if (additivity != null && !isRoot) {
      logger.put(
          "additive",
          Variables.areIn(additivity)
              ? additivity
              : (Object) !additivity.equalsIgnoreCase("false"));
    }
    appenders.referencesIn(bean).forEach(reference -> logger.add("appenders", reference));
    bean.finish();
  }

  private static void setLevel(String level, Bean bean, Options logger, boolean isRoot) {
    if (!level.matches("(?i)inherited|null") || bean.element().is("root")) {
      logger.put("level", Values.levelOf(level, bean, !isRoot));
    } else if (!isRoot) {
      logger.put("level", null);
    }
  }

  void finish() {
    if ("INFO".equals(block.root().get("level"))) {
      block.root().put("level", null);
    }
  }
}
