package dev.sluice.spi;

import java.io.IOException;
import java.util.Map;

/**
 * Reads configs of another file format. List it in {@code
 * META-INF/services/dev.sluice.spi.ConfigLoader}. YAML, JSON and {@code .properties} are built in.
 */
public interface ConfigLoader {
  /** The ending of the files that it reads, without the dot. */
  String extension();

  /**
   * Returns the whole file, with its {@code logging} key, as maps, lists, strings, numbers and
   * booleans. Sluice substitutes variables afterwards.
   *
   * @throws IOException if the text is malformed; the message goes into the report
   */
  Map<String, ?> load(String text) throws IOException;
}
