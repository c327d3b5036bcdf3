package dev.sluice.spi;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the values of {@code ${prefix:key}} in a config. List it in {@code
 * META-INF/services/dev.sluice.spi.Lookup}. Its values are taken for secrets, and a report never
 * shows them.
 */
public interface Lookup {
  /** The word before the colon. */
  String prefix();

  /**
   * Returns a key's value, or null if it has none.
   *
   * @throws IOException if the key is not allowed or cannot be read; the message goes into the
   *     report
   */
  @Nullable String find(String key) throws IOException;
}
