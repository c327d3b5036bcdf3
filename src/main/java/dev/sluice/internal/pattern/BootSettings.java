package dev.sluice.internal.pattern;

import java.util.Map;

/**
 * What Spring Boot's pattern words read when a pattern is compiled.
 *
 * @param colours whether {@code %clr} colours
 * @param packagingData whether the extended exception words name each frame's jar and version
 * @param properties what {@code %esb} finds ahead of the system properties
 */
public record BootSettings(boolean colours, boolean packagingData, Map<String, String> properties) {
  /** Outside Spring Boot. */
  public static final BootSettings NONE = new BootSettings(false, false, Map.of());

  private static volatile BootSettings current = NONE;

  static BootSettings current() {
    return current;
  }

  /** Makes these the settings of every pattern that is compiled from now on. */
  public static void use(BootSettings settings) {
    current = settings;
  }
}
