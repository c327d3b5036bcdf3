package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged sluice-cli.jar. */
class CliIT {
  private static final Path CLI = Path.of("target/sluice-cli.jar").toAbsolutePath();
  private static final String EXAMPLE =
      Path.of("config-examples/app.yml").toAbsolutePath().toString();

  @TempDir Path dir;

  private ChildJvm cli(String... arguments) throws IOException {
    return new ChildJvm(
        dir,
        builder -> {},
        Stream.concat(Stream.of("-jar", CLI.toString()), Stream.of(arguments)).toList());
  }

  private ChildJvm cliWith(String classPath, String command, String block) throws IOException {
    Files.writeString(dir.resolve("app.yml"), "logging:\n" + block.indent(2));
    return new ChildJvm(
        dir, builder -> {}, List.of("-cp", classPath, "dev.sluice.cli.Main", command, "app.yml"));
  }

  private ChildJvm extended(String command, String block) throws IOException {
    return cliWith(CLI + File.pathSeparator + ExampleExtension.jar(), command, block);
  }

  @Test
  void everyExamplePassesTheStrictCheck() throws Exception {
    try (Stream<Path> files = Files.list(Path.of("config-examples").toAbsolutePath())) {
      cli(Stream.concat(Stream.of("check", "--strict"), files.map(Path::toString))
              .toArray(String[]::new))
          .succeed();
    }
  }

  @Test
  void exitCodesTellFineFromBadConfigFromBadUsage() throws Exception {
    assertThat(cli("check", EXAMPLE).succeed().stdout()).contains("is fine");
    assertThat(dir.resolve("logs")).doesNotExist();
    assertThat(cli("check", "absent.yml").exitCode()).isEqualTo(1);
    assertThat(cli("check").exitCode()).isEqualTo(2);
    assertThat(cli().exitCode()).isEqualTo(2);
  }

  private void write(String name, String block) throws IOException {
    Files.writeString(dir.resolve(name), "logging: {" + block + "}\n");
  }

  @Test
  void checkGoesThroughEveryFileAndStandardInput() throws Exception {
    write("bad.yml", "level: LOUD");
    write("odd.yml", "level: INFO, level: WARN");
    write("piped.yml", "level: ERROR");
    ChildJvm check =
        new ChildJvm(
            dir,
            builder -> builder.redirectInput(dir.resolve("piped.yml").toFile()),
            List.of("-jar", CLI.toString(), "check", "bad.yml", "-", "odd.yml"));
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.stderr()).contains("bad.yml has 1 problem", "odd.yml has 1 warning");
    assertThat(check.stdout().lines())
        .containsExactly(
            "<stdin> is fine: root level ERROR, appenders console",
            "odd.yml is fine: root level WARN, appenders console");
    assertThat(cli("check", "-", "-").exitCode()).isEqualTo(2);
  }

  @Test
  void onlyStrictFailsForAWarning() throws Exception {
    write("odd.yml", "level: INFO, level: WARN");
    cli("check", "odd.yml").succeed();
    ChildJvm strict = cli("check", "--strict", "odd.yml", EXAMPLE);
    assertThat(strict.exitCode()).isEqualTo(1);
    assertThat(strict.stdout()).startsWith(EXAMPLE + " is fine");
  }

  @Test
  void typesShowsOneTypeAndHelpOneCommand() throws Exception {
    assertThat(
            cli("types", "file").succeed().stdout().lines().filter(line -> line.matches("\\S.*")))
        .containsExactly("appender: file");
    ChildJvm unknown = cli("types", "consle");
    assertThat(unknown.exitCode()).isEqualTo(2);
    assertThat(unknown.stderr()).contains("did you mean \"console\"?");
    assertThat(cli("help", "check").succeed().stdout()).contains("sluice check", "--strict");
    assertThat(cli("help", "nothing").exitCode()).isEqualTo(2);
  }

  @Test
  void theJarChecksACronPolicy() throws Exception {
    String block =
        "appenders: [{type: file, archivedLogFilenamePattern: a-%d, rollingPolicies: [{type: cron,"
            + " expression: WHEN}]}]";
    write("sound.yml", block.replace("WHEN", "30 3 * * *"));
    write("wrong.yml", block.replace("WHEN", "61 3 * * *"));
    ChildJvm check = cli("check", "sound.yml", "wrong.yml");
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.stdout()).startsWith("sound.yml is fine");
    assertThat(check.stderr())
        .startsWith("wrong.yml has 1 problem")
        .contains("is not a cron expression");
  }

  @Test
  void explainHidesWhatALookupGave() throws Exception {
    Files.writeString(dir.resolve("mounted"), "walrus");
    write(
        "app.yml",
        "loggers: {'a.@': WARN}, appenders: [{name: '@', type: tcp, host: '@.test', spool: {directory: '@'}}, {type: http, url: 'https://@.test/'}]"
            .replace("@", "${file:mounted}"));
    assertThat(cli("explain", "app.yml").succeed().stdout())
        .contains("sends to ***.test", "a.***")
        .doesNotContain("walrus");
  }

  @Test
  void explainGivesAQueueOnlyToThoseThatHaveOne() throws Exception {
    write(
        "app.yml",
        "appenders: [{type: rewrite, appenders: [{type: async, queueSize: 77, appenders: [{type:"
            + " console}]}]}]");
    assertThat(cli("explain", "app.yml").succeed().stdout())
        .containsOnlyOnce("queues ")
        .contains("queues 77 events");
  }

  @Test
  void explainDrawsTheTree() throws Exception {
    assertThat(cli("explain", EXAMPLE).succeed().stdout())
        .startsWith(
            """
            LOGGER                LEVEL  APPENDERS
            ROOT                  INFO   console, file, audit (from ERROR)
            ├─ com.example.audit  INFO   audit  [not additive]
            └─ org.hibernate      WARN   console, file, audit (from ERROR)
            """)
        .contains("keeps the archives of the last 14 days, however many files they are");
  }

  @Test
  void demoPrintsAccountsThatMatchTheFiles() throws Exception {
    ChildJvm demo = cli("demo", EXAMPLE).succeed();
    assertThat(demo.stderr()).isEmpty();
    assertThat(demo.stdout()).containsPattern("audit +3 +3 +0 +0 +0");
    assertThat(Files.readAllLines(dir.resolve("logs/audit.log"))).hasSize(3);
  }

  @Test
  void aMissingLibraryIsNamed() throws Exception {
    ChildJvm check =
        cliWith(
            CLI.toString(),
            "check",
            """
            appenders:
              - {type: file, archivedLogFilenamePattern: a-%d.xz}
              - {type: file, archivedLogFilenamePattern: b-%d.zst.bz2, converters: [zstd, bzip2]}
            """);
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.stderr())
        .contains(
            "3 problems",
            "add org.tukaani:xz",
            "add com.github.luben:zstd-jni",
            "add org.apache.commons:commons-compress");
  }

  @Test
  void theJarHoldsNoFramework() throws IOException {
    try (ZipFile jar = new ZipFile(CLI.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .noneMatch(
              name ->
                  name.matches(
                      "(io/dropwizard|ch/qos|org/apache/(kafka|avro|flume)|jakarta/(el|jms)|redis|zmq)/.*"));
    }
  }

  @Test
  void aJarBuiltApartContributesEveryKindOfType() throws Exception {
    extended(
            "demo",
            """
            throwableFilters: [no-frames]
            appenders:
              - type: per-level
                directory: levels
                layout: {type: tsv}
                filterFactories: [{type: no-health, path: "Order 2"}]
              - type: file
                currentLogFilename: logs/app.log
                archivedLogFilenamePattern: logs/app-%i.b64
                logFormat: "%upper(%m) %n"
                threshold: WARN
                rollingPolicies: [{type: events, count: 1}]
                converters: [base64]
            """)
        .succeed();
    assertThat(Files.readString(dir.resolve("levels/info.log")))
        .contains("\tOrder 1 placed\n")
        .doesNotContain("Order 2");
    assertThat(Files.readString(dir.resolve("logs/app.log")))
        .startsWith("ORDER 5 FAILED \njava.lang.IllegalStateException")
        .doesNotContain("\tat ");
    assertThat(Base64.getDecoder().decode(Files.readAllBytes(dir.resolve("logs/app-1.b64"))))
        .asString()
        .startsWith("THE PAYMENT");
  }

  @Test
  void typesAndSchemaIncludeContributedJars() throws Exception {
    String path = CLI + File.pathSeparator + ExampleExtension.jar();
    assertThat(
            new ChildJvm(dir, builder -> {}, List.of("-cp", path, "dev.sluice.cli.Main", "types"))
                .succeed()
                .stdout())
        .contains(
            "appender: file\n",
            "  queueSize (number; default 8192)\n",
            "filter: no-health\n  path (text; required)\n      Messages that hold");
    assertThat(
            Json.parse(
                    new ChildJvm(
                            dir,
                            builder -> {},
                            List.of("-cp", path, "dev.sluice.cli.Main", "schema"))
                        .succeed()
                        .stdout())
                .findValuesAsText("const"))
        .contains("console", "no-health");
  }

  @Test
  void aViolationInAContributedFactoryHasItsLine() throws Exception {
    ChildJvm check =
        extended(
            "check",
            "appenders:\n"
                + "  - type: per-level\n"
                + "    filterFactories:\n"
                + "      - type: no-health\n"
                + "        path: ' '");
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.stderr())
        .contains(
            "app.yml:3:7",
            "directory is required",
            "app.yml:6:17  logging.appenders[0].filterFactories[0].path",
            "must not be blank");
  }

  @Test
  void twoJarsThatClaimOneNameAreRefused() throws Exception {
    Files.writeString(
        Files.createDirectory(dir.resolve("source")).resolve("Rival.java"),
        """
        @com.fasterxml.jackson.annotation.JsonTypeName("tsv")
        public class Rival implements dev.sluice.spi.LayoutFactory {
          public dev.sluice.spi.Layout build(dev.sluice.spi.BuildContext context) { return null; }
        }
        """);
    Path rival =
        ExampleExtension.compile(dir.resolve("source"), CLI.toString(), dir.resolve("rival"));
    Files.writeString(
        Files.createDirectories(rival.resolve("META-INF/services"))
            .resolve("dev.sluice.spi.LayoutFactory"),
        "Rival");
    ChildJvm check =
        cliWith(
            String.join(
                File.pathSeparator,
                CLI.toString(),
                ExampleExtension.jar().toString(),
                rival.toString()),
            "check",
            "level: INFO");
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.stderr())
        .contains("\"tsv\" is claimed both by Rival", "TsvLayoutFactory", "extension.jar");
  }

  @Test
  void builtInTypesSurviveAFatJarThatLostItsServiceFiles() throws Exception {
    Path fat = Files.copy(CLI, dir.resolve("fat.jar"));
    try (java.nio.file.FileSystem jar = FileSystems.newFileSystem(fat);
        Stream<Path> services = Files.list(jar.getPath("META-INF/services"))) {
      for (Path file : services.filter(each -> !each.toString().contains("slf4j")).toList()) {
        Files.delete(file);
      }
    }
    assertThat(
            cliWith(fat.toString(), "demo", "appenders: [{type: console, layout: json}]")
                .succeed()
                .stdout())
        .contains("\"message\":\"Order 1 placed\"");
    ChildJvm check = cliWith(fat.toString(), "check", "appenders: [{type: per-level}]");
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.stderr()).contains("a fat jar merges the files in META-INF/services");
  }
}
