package dev.sluice.internal.text;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * This machine's name, found without asking DNS where that can be helped, since that can hold up a
 * start for seconds.
 */
public final class HostName {
  private static final String NAME = find();

  private HostName() {}

  /** The name; "localhost" if it cannot be found. */
  public static String get() {
    return NAME;
  }

  private static String find() {
    try {
      Path kernel = Path.of("/proc/sys/kernel/hostname");
      String name =
          Files.isReadable(kernel)
              ? Files.readAllLines(kernel).get(0)
              : System.getenv("COMPUTERNAME");
      return name != null && !name.isBlank()
          ? name.strip()
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException | RuntimeException e) {
      return "localhost";
    }
  }
}
