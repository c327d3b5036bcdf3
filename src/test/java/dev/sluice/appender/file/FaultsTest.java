package dev.sluice.appender.file;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.FileConverterFactory;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What other programs, and a full disk, do to a file. */
class FaultsTest extends RollingFixture {
  private void awaitLoggingAtThePath() {
    eventually(
        () -> {
          log.info("after");
          assertThat(text("logs/app.log")).startsWith("after\n");
        });
    stop();
    assertThat(lines("logs/app.log")).containsOnly("after");
  }

  @ParameterizedTest
  @CsvSource({
    "delete, ''",
    "folder, ''",
    "rename, ''",
    "truncate, ''",
    "rename, 'memoryMapped: true'",
    "truncate, 'memoryMapped: true'",
    "folder, 'shared: true'"
  })
  void loggingGoesOnAtThePathWithNoGap(String deed, String options) throws IOException {
    startRolling(DAY + ".log", options);
    logAndWait("before");
    Path file = dir.resolve("logs/app.log");
    switch (deed) {
      case "delete" -> Files.delete(file);
      case "folder" -> Files.move(file.getParent(), dir.resolve("gone"));
      case "rename" -> Files.move(file, dir.resolve("moved.log"));
      default -> Files.write(file, new byte[0]);
    }
    awaitLoggingAtThePath();
  }

  @Tag("system")
  @ParameterizedTest
  @ValueSource(strings = {"create", "nocreate", "copytruncate"})
  void theRealLogrotate(String mode) throws Exception {
    start("appenders: [" + file("logs/app", "") + "]");
    logAndWait("before");
    Path config =
        Files.writeString(
            dir.resolve("rotate.conf"), dir + "/logs/app.log {\n rotate 2\n " + mode + "\n}\n");
    assertThat(
            new ProcessBuilder("logrotate", "-f", "-s", dir + "/state", config.toString())
                .inheritIO()
                .start()
                .waitFor())
        .isZero();
    awaitLoggingAtThePath();
    assertThat(text("logs/app.log.1")).startsWith("before\n");
  }

  @Test
  void aTornLastLineDoesNotSwallowTheNext() throws IOException {
    Files.writeString(dir.resolve("out.log"), "whole\ntor");
    startFile("");
    log.info("next");
    assertThat(output()).isEqualTo("whole\ntor\nnext\n");
  }

  @ParameterizedTest
  @CsvSource({"5s, 1, 20", "never, 21, 0"})
  @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
  void aFullDiskIsReportedOnceAndWritingResumes(String stallTimeout, int written, int failed)
      throws IOException {
    Path link = Files.createSymbolicLink(dir.resolve("out.log"), Path.of("/dev/full"));
    startFile("stallTimeout: " + stallTimeout);
    for (int i = 0; i < 20; i++) {
      log.info("event");
      sluice.flush(Duration.ofMillis(failed > 0 ? 10_000 : 1));
    }
    awaitStatus("ERROR appender file");
    Files.delete(link);
    log.info("resumed");
    awaitStatus("is writing again");
    assertThat(output()).isEqualTo("event\n".repeat(written - 1) + "resumed\n");
    assertAccounts("file", written, 0, failed);
    assertThat(status).filteredOn(entry -> entry.startsWith("ERROR")).hasSize(1);
  }

  /** A limit on file size makes the kernel take part of a write, as a disk does that fills up. */
  @Tag("system")
  @Test
  void aWriteThatFailsHalfwayCountsItsWholeLinesAsWritten() throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [" + file("out", "").replace("DIR", ".") + "]}");
    try (ChildJvm child = ChildJvm.start(dir, Limited.class)) {
      assertThat(child.succeed().stdout()).isEqualTo("1001 1000");
    }
    assertThat(text("out.log")).isEqualTo("123456789\n".repeat(1000) + "1234\nresumed\n");
  }

  @Test
  void whileCompressionFailsTheSourceStaysAndLoggingGoesOn() throws IOException {
    AtomicBoolean full = new AtomicBoolean(true);
    FileConverterFactory failing =
        context ->
            (file, name) -> {
              if (full.get()) {
                file.write(new byte[100_000]);
                throw new IOException("No space left on device");
              }
              return new GZIPOutputStream(file);
            };
    start(
        LoggingConfig.builder()
            .appender(
                Map.of(
                    "type",
                    "file",
                    "currentLogFilename",
                    dir.resolve("logs/app.log"),
                    "archivedLogFilenamePattern",
                    dir + "/logs/%i.log.gz",
                    "maxFileSize",
                    2,
                    "logFormat",
                    "%m%n",
                    "async",
                    false,
                    "converters",
                    List.of(failing)))
            .build());
    logAll("a", "b", "c");
    awaitStatus("cannot archive");
    eventually(
        () ->
            assertThat(Folder.read(dir.resolve("logs")).values())
                .containsExactlyInAnyOrder("a\n", "b\n", "c\n"));
    full.set(false);
    eventually(() -> assertThat(folder()).containsExactly("1.log.gz=b", "2.log.gz=a", "app.log=c"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shared: true", "memoryMapped: true", "fsync: true"})
  void interruptsCloseNothing(String options) throws IOException {
    startRolling(
        "%i.log.gz", "async: false, maxFileSize: 200B, index: rising, retention: {}, " + options);
    AtomicReference<Thread> caller = new AtomicReference<>();
    CompletableFuture<Void> logging =
        Conditions.onThread(
            () -> {
              caller.set(Thread.currentThread());
              IntStream.range(0, 300).forEach(i -> log.info("0 {}", i));
            });
    while (!logging.isDone()) {
      Optional.ofNullable(caller.get()).ifPresent(Thread::interrupt);
      LockSupport.parkNanos(1_000_000);
    }
    stop();
    Conditions.assertNumbered(NumberedFiles.inOrder(dir.resolve("logs")).stream(), 1, 300);
  }

  static final class Limited {
    private Limited() {}

    public static void main(String[] args) throws Exception {
      Logger log = LoggerFactory.getLogger("app");
      limit("10004");
      IntStream.range(0, 2000).forEach(i -> log.info("123456789"));
      Sluice.current().flush(Duration.ofMinutes(1));
      limit("unlimited");
      log.info("resumed");
      MetricRegistry metrics = Sluice.current().metrics();
      Sluice.current().close();
      System.out.print(
          metrics.counter("sluice.appender.file.written").getCount()
              + " "
              + metrics.counter("sluice.appender.file.failed").getCount());
    }

    private static void limit(String bytes) throws Exception {
      new ProcessBuilder(
              "prlimit", "--pid", "" + ProcessHandle.current().pid(), "--fsize=" + bytes + ":")
          .inheritIO()
          .start()
          .waitFor();
    }
  }
}
