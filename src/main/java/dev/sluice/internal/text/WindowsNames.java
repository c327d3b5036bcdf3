package dev.sluice.internal.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that Windows does not allow a file to have. */
public final class WindowsNames {
  private static final Pattern DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *(\\..*)?");
  private static final Pattern FORBIDDEN = Pattern.compile("[<>:\"|?*\\x00-\\x1f]");
  private static final Pattern ROOT = Pattern.compile("^([\\\\/]{2}[?.][\\\\/])?([A-Za-z]:)?");

  private WindowsNames() {}

  /** Whether this is Windows. */
  public static boolean apply() {
    return System.getProperty("os.name", "").startsWith("Windows");
  }

  /** What is wrong with a path there, if anything. */
  public static Optional<String> faultIn(String path) {
    for (String name : ROOT.matcher(path).replaceFirst("").split("[\\\\/]", -1)) {
      Matcher forbidden = FORBIDDEN.matcher(name);
      if (forbidden.find()) {
        return Optional.of(
            "Windows allows no "
                + (forbidden.group().charAt(0) < ' ' ? "control character" : forbidden.group())
                + " in a name");
      } else if (DEVICE.matcher(name).matches()) {
        return Optional.of("on Windows, " + name + " is the name of a device");
      } else if (name.endsWith(" ") || (name.endsWith(".") && !name.matches("\\.\\.?"))) {
        return Optional.of("Windows drops a dot or space at the end of a name");
      }
    }
    return Optional.empty();
  }
}
