package dev.sluice.appender.file;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import dev.sluice.config.ConfigException;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.Folder;
import io.dropwizard.logging.common.async.AsyncLoggingEventAppenderFactory;
import io.dropwizard.logging.common.filter.ThresholdLevelFilterFactory;
import io.dropwizard.logging.common.layout.DropwizardLayoutFactory;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class RollingModelTest extends RollingFixture {
  private static final String[] POLICIES = {
    "{type: size, maxSize: 60B}",
    "daily",
    "startup",
    "{type: interval, every: 5h}",
    "weekly",
    "{type: cron, expression: '0 */7 * * *'}"
  };
  private static final String[] LIMITS = {
    "maxFiles: 1, maxAge: 1h", "maxFilesPerPeriod: 1", "maxFiles: 1, maxAge: 1h, deleteWhen: all"
  };
  private static final String[] PATTERNS = {
    "%d-%i.log", "%d.log.gz", "%i.log.gz", "%d{yyyy/MM}/%d{dd-HH}-%2i.zip", "%i.log"
  };

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20})
  void randomWritesJumpsRestartsAndPolicies(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    String pattern = PATTERNS[seed % PATTERNS.length];
    boolean prunes = seed % 3 == 0;
    String fixed =
        (random.nextBoolean() ? "currentLogFilename: DIR/logs/app.log, " : "")
            + (prunes
                ? "retention: {maxFiles: 4"
                    + (seed % 2 == 0 ? "" : ", maxTotalSize: 1B, deleteWhen: all")
                    + "}, "
                : "")
            + (seed % 4 == 1 ? "archivePermissions: 440, " : "")
            + (seed % 2 == 0 && pattern.contains("i") ? "firstIndex: " + seed % 8 + ", " : "");
    int logged = 0;
    for (int run = 0; run < 5; run++) {
      String policies =
          random
              .ints(1 + random.nextInt(3), 0, POLICIES.length)
              .mapToObj(n -> POLICIES[n])
              .collect(Collectors.joining(", "));
      startWithoutActiveName(
          pattern,
          fixed
              + "async: "
              + random.nextBoolean()
              + ", memoryMapped: "
              + (random.nextInt(4) == 0)
              + ", rollingPolicies: ["
              + policies
              + "]");
      for (int step = 0; step < 12; step++) {
        for (int i = random.nextInt(20); i > 0; i--) {
          log.info("{}", logged++);
        }
        // Retention goes by the dates in the names, so only without it does the clock also go back.
        clock.advance(Duration.ofMinutes(random.nextInt(900) - (prunes ? 0 : 300)));
      }
      stop();
    }
    Map<String, String> files = Folder.read(dir.resolve("logs"));
    List<Integer> found =
        files.values().stream()
            .map(text -> text.lines().map(Integer::valueOf).toList())
            .filter(numbers -> !numbers.isEmpty())
            .sorted(Comparator.comparing(numbers -> numbers.get(0)))
            .flatMap(List::stream)
            .toList();
    assertThat(files.keySet()).noneMatch(name -> name.matches(".*\\.(tmp|rolled)"));
    assertThat(status).noneMatch(entry -> entry.startsWith("ERROR"));
    assertThat(found)
        .as(files.keySet().toString())
        .isNotEmpty()
        .isEqualTo(IntStream.range(prunes ? logged - found.size() : 0, logged).boxed().toList());
    if (prunes) {
      assertThat(files).hasSize(5);
    }
  }

  /**
   * One appender prunes hard, among others and strangers' files whose names are close to its own.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void noNeighbourIsHarmed(int seed) throws IOException {
    Random random = new Random(seed * 104_729L);
    String[] patterns = {
      "app-%i.log",
      "app-%d-%i.log",
      "app-%d.log.gz",
      "app-%i.log.gz",
      "app-%d{yyyyMMdd}.log",
      "app-%d{yyyy-MM}-%i.log",
      "app-%d{yyyy-MM-dd-HH}.log",
      "app%i.log"
    };
    long live = ProcessHandle.current().parent().orElseThrow().pid();
    List<String> strangers =
        List.of(
            "app-2024.log",
            "app-240301.log.gz",
            "app-1.log.bak",
            "app-01.log",
            "app-2031-03-04-120000.log",
            "app-2031-02-30.log.gz",
            "xapp-1.log",
            "app-1/x.log",
            "pruning-" + live + ".log");
    for (String name : strangers) {
      existing(name, "stranger\n", "2020-01-01T00:00:00Z");
    }
    LoggingConfig config = null;
    while (config == null) {
      Supplier<String> rolling =
          () ->
              "type: file, rollingPolicies: ["
                  + POLICIES[0]
                  + ", "
                  + POLICIES[1 + random.nextInt(POLICIES.length - 1)]
                  + "], archivedLogFilenamePattern: 'DIR/logs/"
                  + patterns[random.nextInt(patterns.length)]
                  + "', ";
      try {
        config =
            config(
                "appenders: [{"
                    + rolling.get()
                    + "currentLogFilename: 'DIR/logs/pruning-%pid.log', logFormat: 'pruned%n',"
                    + " retention: {"
                    + LIMITS[seed % LIMITS.length]
                    + "}}, {"
                    + rolling.get()
                    + "currentLogFilename: DIR/logs/keeping.log, logFormat: 'kept %m%n'}, "
                    + "{type: routing, key: k, appenders: ["
                    + file("logs/unrouted", "logFormat: 'routed %m%n'")
                    + "], template: {type: file, logFormat: 'routed %m%n', maxFileSize: 60B,"
                    + " retention: {}, currentLogFilename: 'DIR/logs/%route.log',"
                    + " archivedLogFilenamePattern: 'DIR/logs/%route-%i.log'}}]");
      } catch (ConfigException refused) {
        assertThat(refused.getMessage()).containsAnyOf("can make too", "also written by");
      }
    }
    String[] routes = {"app-7", "app3", "app-2031-03-04-0", "acme", "acme-1", "acme-2"};
    int logged = 0;
    for (int run = 0; run < 3; run++) {
      start(config);
      for (int step = 0; step < 40; step++) {
        MDC.put("k", routes[random.nextInt(routes.length)]);
        log.info("{}", logged++);
        clock.advance(Duration.ofMinutes(random.nextInt(200)));
      }
      stop();
    }
    Map<String, String> files = Folder.read(dir.resolve("logs"));
    strangers.forEach(name -> assertThat(files).containsEntry(name, "stranger\n"));
    for (String prefix : List.of("kept ", "routed ")) {
      assertThat(
              files.values().stream()
                  .flatMap(String::lines)
                  .filter(line -> line.startsWith(prefix)))
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, logged).mapToObj(i -> prefix + i).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"app-%i.log.gz", "app-%d-%i.log.gz"})
  void aFolderThatDropwizardHasBeenFillingIsCarriedOn(String pattern) throws IOException {
    LoggerContext context = new LoggerContext();
    context.setMDCAdapter(new ch.qos.logback.classic.util.LogbackMDCAdapter());
    io.dropwizard.logging.common.FileAppenderFactory<ILoggingEvent> theirs =
        new io.dropwizard.logging.common.FileAppenderFactory<>();
    theirs.setCurrentLogFilename(dir + "/logs/app.log");
    theirs.setArchivedLogFilenamePattern(dir + "/logs/" + pattern);
    // One roll a run, and no cleaning by date: Logback can lose archives in its background work.
    theirs.setMaxFileSize(io.dropwizard.util.DataSize.bytes(60));
    theirs.setArchivedFileCount(pattern.contains("%d") ? 0 : 20);
    theirs.setLogFormat("%m%n");
    // Logback looks at the size only now and then, and at least at its first event.
    for (int run = 0; run < 4; run++) {
      ch.qos.logback.core.Appender<ILoggingEvent> appender =
          theirs.build(
              context,
              "app",
              new DropwizardLayoutFactory(),
              new ThresholdLevelFilterFactory(),
              new AsyncLoggingEventAppenderFactory());
      for (int i = 0; i < 12; i++) {
        appender.doAppend(
            new LoggingEvent(
                "",
                context.getLogger("app"),
                ch.qos.logback.classic.Level.WARN,
                "0 " + (run * 12 + i),
                null,
                null));
      }
      appender.stop();
      // Logback may still be compressing, and its next run would then take the same index again.
      int logged = (run + 1) * 12;
      eventually(
          () -> {
            assertThat(dir.resolve("logs")).isDirectoryNotContaining("glob:**.tmp");
            assertThat(Folder.read(dir.resolve("logs")).values().stream().flatMap(String::lines))
                .hasSize(logged);
          });
    }
    assertThat(folder()).hasSizeGreaterThan(2);

    clock.set(Instant.now().toString());
    startRolling(pattern, "maxFileSize: 50B, archivedFileCount: 20");
    IntStream.range(48, 90).forEach(i -> log.info("0 {}", i));
    stop();
    boolean window = !pattern.contains("%d");
    Conditions.assertNumbered(
        Folder.read(dir.resolve("logs")).entrySet().stream()
            .sorted(
                Comparator.comparing(
                        (Map.Entry<String, String> file) -> file.getKey().equals("app.log"))
                    .thenComparing(file -> file.getKey().replaceAll("\\d+\\.log.*", ""))
                    .thenComparingInt(
                        file ->
                            Integer.parseInt(
                                    "0" + file.getKey().replaceAll(".*?(\\d*)\\.log.*", "$1"))
                                * (window ? -1 : 1)))
            .flatMap(file -> file.getValue().lines()),
        1,
        90);
  }
}
