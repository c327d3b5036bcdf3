package dev.sluice.convert.internal.tinylog;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.source.Element;

public final class TinylogReader {
  private TinylogReader() {}

  public static void read(Element properties, Block block) {}
}
