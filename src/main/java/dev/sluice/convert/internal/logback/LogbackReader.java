package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.source.Element;
import java.util.Set;

public final class LogbackReader {
  private LogbackReader() {}

  public static void read(Element root, Set<String> profiles, Block block) {}
}
