package dev.sluice.config.internal;

import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.tree.Plugins;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks for the config of a program that does not start Sluice itself. */
public final class ConfigSearch {
  private static final List<String> RESOURCES =
      List.of("sluice-dev.yml", "sluice-test.yml", "sluice.yml");

  private static volatile Map<String, ?> fallback = Map.of();

  private ConfigSearch() {}

  /** Reads the first config that is found. */
  public static Optional<CheckedConfig> find() {
    for (String named :
        Arrays.asList(System.getProperty("sluice.config"), System.getenv("SLUICE_CONFIG"))) {
      if (named != null && !named.isBlank()) {
        return Optional.of(ConfigReader.read(ConfigSource.of(Path.of(named.strip()))));
      }
    }
    for (String name : RESOURCES) {
      for (ClassLoader loader : Plugins.loaders()) {
        URL resource = loader.getResource(name);
        if (resource != null) {
          return Optional.of(
              ConfigReader.read(
                  new ConfigSource(name, resource::openStream, ConfigSource.Host.NONE)));
        }
      }
    }
    return Optional.empty();
  }

  /** What runs if none is found: INFO to the console, unless a framework has said otherwise. */
  public static CheckedConfig fallback() {
    // A framework's block is only for the time until it brings the config that the overrides are
    // meant for.
    return ConfigReader.objects(
        fallback,
        fallback.isEmpty()
            ? ConfigSource.Host.NONE
            : new ConfigSource.Host(List.of(), ForeignTypes.NONE));
  }

  /** Sets the block that runs if none is found. */
  public static void fallBackTo(Map<String, ?> block) {
    fallback = block;
  }
}
