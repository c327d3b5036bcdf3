package dev.sluice.spi;

import java.io.IOException;

/**
 * The options of one type of appender. The keys that all appenders share, such as {@code threshold}
 * and {@code layout}, are the engine's, and a factory does not declare them.
 */
public interface AppenderFactory {
  /**
   * Builds the appender. An exception fails the start, or the reload, and is reported with the
   * appender's line.
   */
  Appender build(BuildContext context) throws IOException;
}
