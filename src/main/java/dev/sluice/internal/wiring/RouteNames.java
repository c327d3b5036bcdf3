package dev.sluice.internal.wiring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.StackRoom;
import java.util.UUID;
import java.util.regex.Pattern;

/** Makes the values of events safe to stand in a template. */
final class RouteNames {
  private static final Pattern SAFE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,79}");

  private RouteNames() {}

  /**
   * A value as it may stand in a path or a pattern: letters, digits, dots, dashes and underscores,
   * with no dot first. Any other is reduced to those, behind an underscore that no plain value
   * begins with, and followed by a digest of the whole.
   */
  static String safe(String value) {
    if (SAFE.matcher(value).matches()) {
      return value;
    }
    StackRoom.require();
    String digest =
        UUID.nameUUIDFromBytes(value.getBytes(UTF_8)).toString().replace("-", "").substring(0, 12);
    return "_"
        + value.substring(0, Math.min(40, value.length())).replaceAll("[^A-Za-z0-9-]", "_")
        + "_"
        + digest;
  }
}
