package dev.sluice.config.internal;

import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.tree.ConfigText;
import dev.sluice.config.internal.tree.Refusal;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A file, or the like, that can be read again.
 *
 * @param host what the program around Sluice adds to its config
 */
public record ConfigSource(String name, Callable<InputStream> opener, Host host) {
  /**
   * What a framework adds to a config.
   *
   * @param overridePrefixes the beginnings of the system properties that override it; later ones
   *     win
   */
  public record Host(
      List<String> overridePrefixes, ForeignTypes foreignTypes, @Nullable HostReader reader) {
    /** One that leaves the reading to Sluice. */
    public Host(List<String> overridePrefixes, ForeignTypes foreignTypes) {
      this(overridePrefixes, foreignTypes, null);
    }

    /** The prefix of Sluice's own overrides. */
    public static final String OVERRIDES = "sluice.logging.";

    /** Sluice alone. */
    public static final Host NONE = new Host(List.of(OVERRIDES), ForeignTypes.NONE);
  }

  /** A file. */
  public static ConfigSource of(Path file) {
    return new ConfigSource(file.toString(), () -> Files.newInputStream(file), Host.NONE);
  }

  /** The text as it is now; null if it cannot be read. */
  public @Nullable String peek() {
    try {
      return ConfigText.read(name, opener);
    } catch (Refusal unreadable) {
      return null;
    }
  }

  /** A source, and the text that it had when it was read. */
  public record Snapshot(ConfigSource source, String text) {}
}
