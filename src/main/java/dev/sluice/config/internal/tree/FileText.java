package dev.sluice.config.internal.tree;

import java.io.InputStream;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A file of a config, and the text that it had.
 *
 * @param text null if it could not be read
 */
public record FileText(String name, Callable<InputStream> opener, @Nullable String text) {
  /** The same file as it is now. */
  public FileText now() {
    try {
      return new FileText(name, opener, ConfigText.read(name, opener));
    } catch (Refusal unreadable) {
      return new FileText(name, opener, null);
    }
  }

  /** Without the text, which may hold secrets. */
  @Override
  public String toString() {
    return name;
  }
}
