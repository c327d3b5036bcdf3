package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.source.Element;
import java.util.Set;

public final class Log4j2Reader {
  private Log4j2Reader() {}

  public static void readXml(Element root, Set<String> profiles, Block block) {}

  public static void readYamlOrJson(String text, Set<String> profiles, Block block) {}

  public static void readProperties(Element properties, Set<String> profiles, Block block) {}
}
