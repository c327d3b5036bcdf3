package dev.sluice.config.internal;

import dev.sluice.config.internal.bind.TypeCatalog;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Looks for the config of a program that does not start Sluice itself. */
public final class ConfigSearch {
  private static final List<String> RESOURCES =
      List.of("sluice-dev.yml", "sluice-test.yml", "sluice.yml");

  private ConfigSearch() {}

  /** Reads the first config that is found. */
  public static Optional<CheckedConfig> find() {
    for (String named :
        Arrays.asList(System.getProperty("sluice.config"), System.getenv("SLUICE_CONFIG"))) {
      if (named != null && !named.isBlank()) {
        return Optional.of(ConfigReader.file(Path.of(named.strip())));
      }
    }
    for (String name : RESOURCES) {
      for (ClassLoader loader : TypeCatalog.loaders()) {
        URL resource = loader.getResource(name);
        if (resource != null) {
          return Optional.of(ConfigReader.stream(name, resource::openStream));
        }
      }
    }
    return Optional.empty();
  }
}
