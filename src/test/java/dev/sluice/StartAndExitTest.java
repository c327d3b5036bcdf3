package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Conditions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Each test runs one of {@link Program}'s parts in a second JVM. */
class StartAndExitTest {
  private static final String TO_FILE =
      "logging:\n"
          + "  appenders:\n"
          + "    - {type: file, currentLogFilename: out.log, archive: false, logFormat: '%m%n'}\n";

  @TempDir Path dir;

  private ChildJvm run(String config, String... arguments) throws IOException {
    Files.writeString(dir.resolve("sluice.yml"), config);
    return ChildJvm.start(dir, Program.class, arguments);
  }

  private List<String> out() throws IOException {
    return Files.readAllLines(dir.resolve("out.log"));
  }

  @Test
  void aMainThatLogsOnceAndReturnsAlwaysHasItsLineAndNoNoise() throws Exception {
    for (int i = 0; i < 3; i++) {
      ChildJvm child = run(TO_FILE + "  level: TRACE\n", "once").succeed();
      assertThat(child.stdout() + child.stderr()).isEmpty();
    }
    assertThat(out()).containsExactly("once", "once", "once");
  }

  @Test
  void withoutAConfigInfoGoesToTheConsole() throws Exception {
    ChildJvm child = ChildJvm.start(dir, Program.class, "once").succeed();
    assertThat(child.stdout()).matches("INFO  \\[[-\\d]+ [\\d:,]+] app: once\n");
    assertThat(child.stderr()).isEmpty();
  }

  @Test
  void theConfigIsFoundInItsOrder() throws Exception {
    for (String name : List.of("sluice", "sluice-test", "sluice-dev", "env", "property")) {
      Files.writeString(dir.resolve(name + ".yml"), TO_FILE.replace("%m", name));
      List<String> command =
          ChildJvm.command(
              dir,
              Program.class,
              "once",
              name.equals("property") ? "-Dsluice.config=property.yml" : "-Dunused");
      new ChildJvm(
              dir,
              builder ->
                  builder
                      .environment()
                      .put("SLUICE_CONFIG", name.startsWith("sluice") ? "" : "env.yml"),
              command)
          .succeed();
    }
    assertThat(out()).containsExactly("sluice", "sluice-test", "sluice-dev", "env", "property");
  }

  @Test
  void aBadConfigPrintsItsReportAndFailsTheStart() throws Exception {
    ChildJvm child = run(TO_FILE + "  level: DEBG\n", "once");
    assertThat(child.exitCode()).isEqualTo(1);
    assertThat(child.stderr()).startsWith("sluice.yml has 1 problem:").contains("sluice.yml:4:10");
    assertThat(dir.resolve("out.log")).doesNotExist();
  }

  @Test
  void debugSaysWhichConfigWasFoundAndWhatWasOpened() throws Exception {
    assertThat(ChildJvm.start(dir, Program.class, "once", "-Dsluice.debug").succeed().stderr())
        .contains("sluice INFO config: found none", "appender console: opening type console");
    Files.writeString(dir.resolve("named.yml"), TO_FILE);
    assertThat(
            run("logging: {}", "once", "-Dsluice.debug", "-Dsluice.config=named.yml")
                .succeed()
                .stderr())
        .contains(
            "named.yml, named by -Dsluice.config; it comes before file:",
            "sluice.yml, on the class path",
            "starting named.yml, with root level INFO",
            "appender file: opening type file of named.yml:3; real path "
                + dir.toRealPath().resolve("out.log"));
  }

  @Test
  void debugShowsTheStatusLogInFull() throws Exception {
    assertThat(run(TO_FILE, "reload", "-Dsluice.debug").succeed().stderr())
        .contains("sluice INFO reload: now running");
    assertThat(run(TO_FILE, "reload").succeed().stderr()).isEmpty();
  }

  @Test
  void eventsFromBeforeAnExplicitStartAreReplayed() throws Exception {
    ChildJvm child = ChildJvm.start(dir, Program.class, "late-start").succeed();
    assertThat(out()).containsExactly("early", "started");
    assertThat(child.stdout().lines()).hasSize(2).first().asString().endsWith("early");
    assertThat(child.stderr()).isEmpty();
  }

  @Test
  void threadsThatLogWhileTheConfigIsReadLoseNothing() throws Exception {
    run(TO_FILE.replace("%m", "%X{thread} %m"), "race").succeed();
    Conditions.assertNumbered(out().stream(), 4, 20_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hook", "closing-hook"})
  void eventsOfOtherShutdownHooksAreWritten(String part) throws Exception {
    try (ChildJvm child = run(TO_FILE, part)) {
      eventually(() -> assertThat(out()).contains("running"));
      child.process().destroy();
      child.exitCode();
    }
    assertThat(out()).containsExactly("running", "late");
  }

  @Test
  void aRouteThatOnlyAShutdownHookOpensIsWritten() throws Exception {
    String routing =
        "    - {type: routing, key: k, template: {type: file, currentLogFilename: '%route.log',"
            + " archive: false, logFormat: '%m'}}\n";
    try (ChildJvm child = run(TO_FILE + routing, "closing-hook")) {
      eventually(() -> assertThat(out()).contains("running"));
      child.process().destroy();
      child.exitCode();
    }
    assertThat(dir.resolve("hook.log")).hasContent("late");
  }

  @Test
  void aConsoleThatNobodyReadsStallsAndTheFileGoesOn() throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        TO_FILE
            + "    - {type: console, stallTimeout: 200ms, queueSize: 100}\n"
            + "  shutdownTimeout: 1s\n");
    try (ChildJvm child =
        new ChildJvm(
            dir,
            builder -> builder.redirectOutput(ProcessBuilder.Redirect.PIPE),
            ChildJvm.command(dir, Program.class, "many"))) {
      assertThat(child.succeed().stderr())
          .contains("appender console: stalled", "events unwritten");
    }
    Conditions.assertNumbered(out().stream(), 1, 20_000);
  }

  @Test
  @org.junit.jupiter.api.condition.EnabledForJreRange(
      min = org.junit.jupiter.api.condition.JRE.JAVA_21)
  void virtualThreadsAreNotPinnedAndKeepNoBuffers() throws Exception {
    String histogram =
        run(TO_FILE.replace("logFormat: '%m%n'", "layout: json, queueSize: 64"), "virtual")
            .succeed()
            .stdout();
    Matcher buffers =
        Pattern.compile("(\\d+) +\\d+ +dev.sluice.spi.Utf8Buffer\\b").matcher(histogram);
    assertThat(buffers.find()).isTrue();
    assertThat(Integer.parseInt(buffers.group(1))).isLessThan(100);
    assertThat(out()).hasSize(100_001);
    assertThat(jdk.jfr.consumer.RecordingFile.readAllEvents(dir.resolve("pins.jfr")))
        .noneMatch(
            event ->
                event.getEventType().getName().equals("jdk.VirtualThreadPinned")
                    && event.getString("pinnedReason").contains("frame"));
  }

  static final class Program {
    private Program() {}

    public static void main(String[] args) throws Exception {
      switch (args[0]) {
        case "once" -> log().info("once");
        case "reload" -> Sluice.current().reload(LoggingConfig.find().orElseThrow());
        case "many" -> IntStream.range(0, 20_000).forEach(i -> log().info("0 {}", i));
        case "late-start" -> lateStart();
        case "race" -> race();
        case "virtual" -> virtual();
        default -> hook(args[0].equals("closing-hook"));
      }
    }

    private static Logger log() {
      return LoggerFactory.getLogger("app");
    }

    private static void lateStart() {
      log().info("early");
      Sluice.start(LoggingConfig.parse(TO_FILE + "    - type: console\n"), new MetricRegistry());
      log().info("started");
    }

    private static void race() {
      LoggerFactory.getILoggerFactory();
      Conditions.inParallel(
          4,
          thread -> {
            MDC.put("thread", Integer.toString(thread));
            IntStream.range(0, 20_000).forEach(i -> log().info("{}", i));
          });
    }

    private static void hook(boolean closes) throws InterruptedException {
      Sluice sluice = Sluice.current();
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    if (closes) {
                      sluice.close();
                    }
                    while (Thread.getAllStackTraces().keySet().stream()
                        .anyMatch(thread -> thread.getName().equals("sluice-appender-file"))) {
                      Thread.onSpinWait();
                    }
                    MDC.put("k", "hook");
                    log().info("late");
                  }));
      log().info("running");
      new CountDownLatch(1).await();
    }

    /**
     * Prints what is on the heap while 100,000 virtual threads that have logged are still alive.
     */
    private static void virtual() throws Exception {
      log().info("warm");
      CountDownLatch never = new CountDownLatch(1);
      CountDownLatch logged = new CountDownLatch(100_000);
      try (jdk.jfr.Recording recording = new jdk.jfr.Recording()) {
        recording.enable("jdk.VirtualThreadPinned").withThreshold(Duration.ZERO);
        recording.start();
        ExecutorService threads =
            (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        Semaphore atOnce = new Semaphore(1000);
        for (int i = 0; i < 100_000; i++) {
          atOnce.acquire();
          threads.submit(
              () -> {
                log().info("from {}", Thread.currentThread());
                atOnce.release();
                logged.countDown();
                never.await();
                return null;
              });
        }
        logged.await();
        recording.dump(Path.of("pins.jfr"));
      }
      System.out.println(
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "gcClassHistogram",
                  new Object[] {new String[0]},
                  new String[] {String[].class.getName()}));
    }
  }
}
