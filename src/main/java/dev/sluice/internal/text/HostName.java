package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.Waits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * This machine's name. It is never looked up through {@code InetAddress}, which asks DNS and can
 * hold up a start for seconds.
 */
public final class HostName {
  private static final String NAME = find(Path.of("/"), System.getenv());

  private HostName() {}

  /** The name; "localhost" if it cannot be found. */
  public static String get() {
    return NAME;
  }

  /** Tries the ways of Linux, of Windows, and of macOS and the BSDs, and then what may be stale. */
  static String find(Path root, Map<String, String> environment) {
    String name = firstLine(root.resolve("proc/sys/kernel/hostname"));
    name = name.isBlank() ? environment.getOrDefault("COMPUTERNAME", "") : name;
    name = name.isBlank() ? outputOf(root.resolve("bin/hostname")) : name;
    name = name.isBlank() ? firstLine(root.resolve("etc/hostname")) : name;
    name = name.isBlank() ? environment.getOrDefault("HOSTNAME", "") : name;
    return name.isBlank() ? "localhost" : name.strip();
  }

  private static String firstLine(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      return lines.isEmpty() ? "" : lines.get(0);
    } catch (IOException | RuntimeException unreadable) {
      return "";
    }
  }

  /** The command only asks the kernel, which Java has no other way to do. */
  private static String outputOf(Path command) {
    try {
      Process process = new ProcessBuilder(command.toString()).start();
      try {
        return Waits.atMost(TimeUnit.SECONDS.toNanos(1), process::waitFor)
                && process.exitValue() == 0
            ? new String(process.getInputStream().readNBytes(255), UTF_8)
            : "";
      } finally {
        process.destroy();
      }
    } catch (IOException | RuntimeException cannotRun) {
      return "";
    }
  }
}
