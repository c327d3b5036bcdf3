package dev.sluice.internal.wiring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.text.WindowsNames;
import java.util.Locale;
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
    return SAFE.matcher(value).matches() && (!WindowsNames.apply() || suitsWindows(value))
        ? value
        : withDigest(value);
  }

  /** Windows takes names that differ only in case for one. */
  private static boolean suitsWindows(String value) {
    return value.equals(value.toLowerCase(Locale.ROOT)) && WindowsNames.faultIn(value).isEmpty();
  }

  /** A name for the value that no other value gets. */
  static String withDigest(String value) {
    StackRoom.require();
    String digest =
        UUID.nameUUIDFromBytes(value.getBytes(UTF_8)).toString().replace("-", "").substring(0, 12);
    return "_"
        + value.substring(0, Math.min(40, value.length())).replaceAll("[^A-Za-z0-9-]", "_")
        + "_"
        + digest;
  }
}
