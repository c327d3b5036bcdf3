package dev.sluice.appender.file;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.Folder;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Second JVMs on real files. */
class CrashTest {
  @TempDir Path dir;

  private void configure(String options) throws IOException {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: file, logFormat: '%m%n', retention: {}, " + options + "}]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "currentLogFilename: logs/app.log, archivedLogFilenamePattern: logs/%i.log.gz, index:"
            + " rising",
        "currentLogFilename: logs/app.log, archivedLogFilenamePattern: logs/%i.log.gz,"
            + " memoryMapped: true",
        "archivedLogFilenamePattern: logs/%i.log.zip"
      })
  void killedAgainAndAgainItLosesAndDoublesNothing(String naming) throws Exception {
    configure(naming + ", async: false, maxFileSize: 3KB");
    Random random = new Random(9);
    int[] confirmed = new int[7];
    for (int run = 0; run < confirmed.length; run++) {
      List<String> command = ChildJvm.command(dir, Writer.class, "" + run, "endless");
      try (ChildJvm child =
          new ChildJvm(
              dir, builder -> builder.redirectOutput(ProcessBuilder.Redirect.PIPE), command)) {
        // It sends a byte for each call that has returned. Files roll every few milliseconds, so
        // the kill meets every stage.
        InputStream confirmations = child.process().getInputStream();
        confirmed[run] = confirmations.readNBytes(1 + random.nextInt(6000)).length;
        child.process().toHandle().destroyForcibly();
        confirmed[run] += confirmations.readAllBytes().length;
      }
    }
    ChildJvm.start(dir, Writer.class, "" + confirmed.length, "0").succeed();

    Map<String, String> files = Folder.read(dir.resolve("logs"));
    assertThat(files.keySet())
        .hasSizeGreaterThan(20)
        .allMatch(name -> name.matches("app\\.log|\\d+\\.log(\\.gz|\\.zip)?"));
    assertThat(files.keySet()).filteredOn(name -> name.endsWith(".log")).hasSize(1);
    assertThat(files.values()).noneMatch(text -> text.contains("\0"));
    Map<String, Long> times =
        files.values().stream()
            .flatMap(String::lines)
            .collect(Collectors.groupingBy(line -> line, Collectors.counting()));
    for (int run = 0; run < confirmed.length; run++) {
      for (int i = 0; i < confirmed[run]; i++) {
        assertThat(times.get(run + " " + i + ";")).as("event %d of run %d", i, run).isEqualTo(1);
      }
    }
  }

  /** The names are a stored format: a later release must finish what this one left. */
  @Test
  void eachStateThatACrashCanLeaveIsFinished() throws Exception {
    String time = "2020-01-01T00:00:00Z";
    Path logs = dir.resolve("logs");
    Folder.write(logs.resolve("1.log.gz"), "in place\n", time);
    Folder.write(logs.resolve("app.log.v1-1-0-7-1.rolled"), "in place\n", time);
    Folder.write(logs.resolve("app.log.v1-2-0-7-2.rolled"), "half compressed\n", time);
    Folder.write(logs.resolve(".2.log.gz.tmp"), "rubbish", time);
    Folder.write(logs.resolve("app.log.v1-3-0-7.rolled"), "just renamed\n", time);
    configure(
        "currentLogFilename: logs/app.log, archivedLogFilenamePattern: logs/%i.log.gz, index:"
            + " rising, maxFileSize: 1MB");
    ChildJvm.start(dir, Writer.class, "0", "0").succeed();
    assertThat(Folder.read(logs))
        .isEqualTo(
            Map.of(
                "1.log.gz",
                "in place\n",
                "2.log.gz",
                "half compressed\n",
                "3.log.gz",
                "just renamed\n",
                "app.log",
                ""));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fourJvmsOnOneSharedFileLeaveEveryLineWhole(boolean async) throws Exception {
    configure(
        "currentLogFilename: logs/app.log, archivedLogFilenamePattern: logs/%i.log.gz, index:"
            + " rising, maxFileSize: 20KB, shared: true, "
            + (async ? "queueSize: 64" : "async: false"));
    List<ChildJvm> children = new ArrayList<>();
    for (int jvm = 0; jvm < 4; jvm++) {
      children.add(ChildJvm.start(dir, Writer.class, "" + jvm, "10000", "4"));
    }
    for (ChildJvm child : children) {
      assertThat(child.succeed().stderr()).isEmpty();
    }
    Conditions.assertNumbered(
        NumberedFiles.inOrder(dir.resolve("logs")).stream().map(line -> line.replace(";", "")),
        4,
        10_000);
    assertThat(Folder.read(dir.resolve("logs")).values()).allMatch(text -> text.length() <= 20_000);
  }

  static final class Writer {
    private Writer() {}

    /** Its number, how many events, and how many JVMs to wait for. */
    public static void main(String[] args) throws IOException {
      Logger log = LoggerFactory.getLogger("app");
      if (args.length > 2) {
        Files.createFile(Files.createDirectories(Path.of("ready")).resolve(args[0]));
        eventually(() -> assertThat(new File("ready").list()).hasSize(Integer.parseInt(args[2])));
      }
      boolean endless = args[1].equals("endless");
      try (OutputStream confirmations = new FileOutputStream(FileDescriptor.out)) {
        for (int i = 0; endless || i < Integer.parseInt(args[1]); i++) {
          log.info("{} {};", args[0], i);
          confirmations.write(0);
        }
      }
    }
  }
}
