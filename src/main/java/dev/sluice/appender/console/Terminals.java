package dev.sluice.appender.console;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells whether the process's streams lead to a terminal. */
final class Terminals {
  private Terminals() {}

  /**
   * For file descriptor 1 or 2. Linux says for each; elsewhere Java knows only whether there is a
   * console at all.
   */
  static boolean is(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  @SuppressWarnings(
      "SystemConsoleNull") // It is null before Java 22, and isTerminal is asked from then on.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
