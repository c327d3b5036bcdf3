package dev.sluice.config.internal;

import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.include.Location;
import dev.sluice.config.internal.tree.Plugins;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks for the config of a program that does not start Sluice itself. */
public final class ConfigSearch {
  private static final List<String> RESOURCES =
      List.of("sluice-dev.yml", "sluice-test.yml", "sluice.yml");

  private static volatile Map<String, ?> fallback = Map.of();

  private ConfigSearch() {}

  /** Reads the first config that is found. */
  public static Optional<CheckedConfig> find() {
    List<Found> found = search(1);
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(ConfigReader.read(found.get(0).source()));
  }

  /** Says which config {@link #find} reads, and which others that one hides. */
  public static String describe() {
    List<String> places = search(Integer.MAX_VALUE).stream().map(Found::place).distinct().toList();
    if (places.isEmpty()) {
      return "found none: neither -Dsluice.config nor SLUICE_CONFIG is set, and the class path has"
          + " none of "
          + String.join(", ", RESOURCES);
    }
    return "found " + String.join("; it comes before ", places);
  }

  private record Found(String place, ConfigSource source) {}

  private static List<Found> search(int enough) {
    List<Found> found = new ArrayList<>();
    addNamed("-Dsluice.config", System.getProperty("sluice.config"), found);
    addNamed("SLUICE_CONFIG", System.getenv("SLUICE_CONFIG"), found);
    for (String name : RESOURCES) {
      for (ClassLoader loader : Plugins.loaders()) {
        URL resource = found.size() < enough ? loader.getResource(name) : null;
        if (resource != null) {
          found.add(
              new Found(
                  resource + ", on the class path",
                  new ConfigSource(
                      name,
                      resource::openStream,
                      ConfigSource.Host.NONE,
                      Location.onClassPath(name))));
        }
      }
    }
    return found;
  }

  private static void addNamed(String setting, @Nullable String value, List<Found> found) {
    if (value != null && !value.isBlank()) {
      Path file = Path.of(value.strip());
      found.add(new Found(file.toAbsolutePath() + ", named by " + setting, ConfigSource.of(file)));
    }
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
