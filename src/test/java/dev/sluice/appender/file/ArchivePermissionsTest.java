package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivePermissionsTest extends RollingFixture {
  private static final String OPTIONS =
      "maxFileSize: 2B, permissions: rw-------, archivePermissions: r--r-----";

  private List<String> modes() throws IOException {
    stop();
    List<String> modes = new ArrayList<>();
    for (String file : folder()) {
      Path path = dir.resolve("logs").resolve(file.substring(0, file.indexOf('=')));
      modes.add(file + " " + PosixFilePermissions.toString(Files.getPosixFilePermissions(path)));
    }
    return modes;
  }

  @ParameterizedTest
  @CsvSource({".log, false", ".log.gz, false", ".log, true"})
  void archivesHaveTheirOwn(String ending, boolean shared) throws IOException {
    startRolling("%i" + ending, OPTIONS + ", shared: " + shared);
    logAll("a", "b", "c");
    assertThat(modes())
        .containsExactly(
            "1" + ending + "=b r--r-----", "2" + ending + "=a r--r-----", "app.log=c rw-------");
  }

  @ParameterizedTest
  @ValueSource(strings = {".log", ".log.gz"})
  void soTheyHaveWithoutAnActiveName(String ending) throws IOException {
    for (String message : List.of("a", "b")) {
      startWithoutActiveName("%i" + ending, OPTIONS);
      log.info(message);
      stop();
    }
    assertThat(modes()).containsExactly("1" + ending + "=a r--r-----", "2.log=b rw-------");
  }

  @Test
  void aReadOnlyArchiveIsNotCarriedOn() throws IOException {
    existing("1.log", "a\n", "2031-03-04T01:00:00Z");
    Files.setPosixFilePermissions(
        dir.resolve("logs/1.log"), PosixFilePermissions.fromString("r--r-----"));
    startWithoutActiveName("%i.log", OPTIONS.replace("2B", "1MB"));
    log.info("b");
    assertThat(modes()).containsExactly("1.log=a r--r-----", "2.log=b rw-------");
  }

  @Test
  void theLastFileOfADeadProcessGetsThem() throws IOException {
    existing("9999999-1.log", "a\n", "2031-03-04T01:00:00Z");
    startWithoutActiveName("%pid-%i.log", OPTIONS);
    assertThat(modes()).contains("9999999-1.log=a r--r-----");
  }

  @Test
  void aRolledFileThatACrashLeftGetsThem() throws IOException {
    existing("app.log.v1-1-0-7-1.rolled", "a\n", "2031-03-04T01:00:00Z");
    startRolling("%i.log", OPTIONS);
    assertThat(modes()).containsExactly("1.log=a r--r-----", "app.log= rw-------");
  }

  @ParameterizedTest
  @CsvSource({"r-r-r, nine letters", "040, must let the owner read"})
  void wrongOnesAreRefused(String given, String message) {
    assertThat(
            report(
                "appenders: [{type: file, archivedLogFilenamePattern: DIR/%d.log,"
                    + " archivePermissions: "
                    + given
                    + "}]"))
        .contains("archivePermissions", message);
  }
}
