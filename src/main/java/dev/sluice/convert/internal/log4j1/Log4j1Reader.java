package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.source.Element;

public final class Log4j1Reader {
  private Log4j1Reader() {}

  public static void read(Element properties, Block block) {}
}
