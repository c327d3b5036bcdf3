package dev.sluice.appender.file;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Folder;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * One file appender in the folder "logs". The clock starts on Tuesday 4 March 2031, at 05:06 UTC.
 */
abstract class RollingFixture extends LoggingFixture {
  /** A day in archive names, which must not depend on the machine's zone. */
  static final String DAY = "%d{yyyy-MM-dd, UTC}";

  /** Starts with app.log as the active file. */
  void startRolling(String pattern, String options) {
    startWithoutActiveName(pattern, "currentLogFilename: DIR/logs/app.log, " + options);
  }

  void startWithoutActiveName(String pattern, String options) {
    start(
        "appenders: [{type: file, logFormat: '%m%n', archivedLogFilenamePattern: 'DIR/logs/"
            + pattern
            + "', "
            + options
            + "}]");
  }

  void logAll(String... messages) {
    Arrays.stream(messages).forEach(log::info);
  }

  /**
   * Logs, and waits until it is written, since a test's next jump of the clock must not overtake
   * it.
   */
  void logAndWait(String message) {
    log.info(message);
    eventually(() -> assertThat(gauge("file", "queue.depth")).isZero());
  }

  void existing(String name, String text, String modified) throws IOException {
    Folder.write(dir.resolve("logs").resolve(name), text, modified);
  }

  /** Each file as "name=line,line". */
  List<String> folder() throws IOException {
    return Folder.read(dir.resolve("logs")).entrySet().stream()
        .filter(file -> !file.getKey().matches(".*\\.(archiving|lock)"))
        .map(file -> file.getKey() + "=" + String.join(",", file.getValue().lines().toList()))
        .toList();
  }

  void assertFolder(String... files) throws IOException {
    stop();
    assertThat(folder()).containsExactlyInAnyOrder(files);
  }
}
