package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.source.Element;
import java.util.Map;
import java.util.Set;

/** Reads a config of Log4j 2. Each format is first made into the one tree of plugins. */
public final class Log4j2Reader {
  private Log4j2Reader() {}

  public static void readXml(Element root, Set<String> profiles, Block block) {
    read(XmlTree.of(root.takeWhole()), profiles, block);
  }

  public static void readYamlOrJson(String text, Set<String> profiles, Block block) {
    read(JsonTree.read(text, block.root()), profiles, block);
  }

  public static void readProperties(Element properties, Set<String> profiles, Block block) {
    read(PropertyTree.of(properties, block.root()), profiles, block);
  }

  private static void read(Element tree, Set<String> profiles, Block block) {
    Plugin configuration = Settings.read(new Arbiters(profiles, block.root()).decide(tree), block);
    Map<String, Plugin> appenders = Appenders.byName(configuration);

    References references = new References(appenders, block);
    Loggers.read(configuration, references, block);
    references.followWrappers();
    Settings.noteWarningsAmongLines(configuration, references.reached());
    Appenders reader = new Appenders(references);
    appenders.forEach((name, plugin) -> reader.define(name, plugin, references.locationOf(name)));
    references.moveFiltersToAppenders();
    configuration.reportRest();
  }
}
