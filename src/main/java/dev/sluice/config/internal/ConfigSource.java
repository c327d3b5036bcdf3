package dev.sluice.config.internal;

import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.include.Location;
import dev.sluice.config.internal.tree.FileText;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A file, or the like, that can be read again.
 *
 * @param host what the program around Sluice adds to its config
 */
public record ConfigSource(
    String name, Callable<InputStream> opener, Host host, Location location) {
  /** One that is in no folder. */
  public ConfigSource(String name, Callable<InputStream> opener, Host host) {
    this(name, opener, host, Location.workingFolder());
  }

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
    return new ConfigSource(
        file.toString(), () -> Files.newInputStream(file), Host.NONE, Location.of(file));
  }

  /**
   * A source, and the texts that it and the files that it includes had when they were read.
   *
   * @param attempt the files of the last reload from this snapshot. One that failed may have named
   *     further files, which the watch must follow to see them mended.
   */
  public record Snapshot(
      ConfigSource source, List<FileText> files, AtomicReference<List<FileText>> attempt) {}
}
