package dev.sluice.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.MavenClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the table of least versions in docs/hosts.md. */
class LeastVersionsIT {
  private static final String PROGRAM =
      """
      public class Shop {
        public static void main(String[] args) {
          if (args.length > 0) {
            dev.sluice.Sluice.start(dev.sluice.config.LoggingConfig.load(java.nio.file.Path.of("app.yml")),
                new com.codahale.metrics.MetricRegistry());
          }
          org.slf4j.LoggerFactory.getLogger("shop").atInfo().addKeyValue("order", 7).log("placed");
        }
      }
      """;

  @TempDir Path dir;

  /** The manual's coordinates, each with its version. */
  private static String least() throws Exception {
    return MavenClassPath.of(
        Pattern.compile("(?m)^\\| `([\\w.-]+:[\\w.-]+)` \\| (\\d[\\w.-]+) ")
            .matcher(Files.readString(Path.of("docs/hosts.md")))
            .results()
            .map(row -> row.group(1) + ":" + row.group(2))
            .toArray(String[]::new));
  }

  @Test
  void allOfSluiceCompilesAgainstThem() throws Exception {
    assertThat(least()).contains("slf4j-api-2.0.0", "kafka-clients-3");
    ExampleExtension.compile(
        Path.of("src/main/java"),
        Libraries.join(
            least(), ChildJvm.classPath(jar -> jar.endsWith(".jar") && !jar.startsWith("sluice"))),
        dir);
    assertThat(dir.resolve("dev/sluice/Sluice.class")).exists();
  }

  @Test
  void theReleasedJarRunsOnThem() throws Exception {
    StringBuilder config =
        new StringBuilder(
            "logging:\n"
                + "  appenders:\n"
                + "    - {type: console, layout: {type: json, additionalFields: {a: yes}}}\n");
    List<String> endings = List.of("xz", "bz2", "zst");
    for (String ending : endings) {
      Files.writeString(dir.resolve(ending + ".log"), "old\n");
      config.append(
          "    - {type: file, currentLogFilename: X.log, archivedLogFilenamePattern: X-%i.log.X, rollingPolicies: [startup, {type: cron, expression: '0 0 0 1 1 ?'}]}\n"
              .replace("X", ending));
    }
    ChildJvm jvm = run(least(), config.toString()).succeed();
    assertThat(jvm.stdout()).contains("\"message\":\"placed\"", "\"a\":true");
    assertThat(jvm.stderr()).isEmpty();
    endings.forEach(ending -> assertThat(dir.resolve(ending + "-1.log." + ending)).exists());

    ChildJvm refused = run(least(), "logging: {appenders: [{type: console, queueSize: 0}]}");
    assertThat(refused.exitCode()).isOne();
    assertThat(refused.stderr()).contains("must be greater than or equal to 1");
  }

  @ParameterizedTest
  @CsvSource({
    "org.yaml:snakeyaml:1.30, org.yaml:snakeyaml 1.32 or later, snakeyaml-1.30.jar",
    "org.hibernate.validator:hibernate-validator:6.2.5.Final, jakarta.validation-api 3.0 or later,"
        + " hibernate-validator 7.0 or later",
    "com.fasterxml.jackson.dataformat:jackson-dataformat-yaml:2.12.7, jackson-databind 2.13 or"
        + " later, jackson-core-2.12.7.jar",
    "io.dropwizard.metrics:metrics-core:3.2.6, metrics-core 4.2 or later, slf4j-api 2.0 or later",
    "org.slf4j:slf4j-api:1.7.36, slf4j-api 2.0 or later, missing or older"
  })
  void anOlderOneIsNamedWithTheVersionNeeded(String old, String first, String second)
      throws Exception {
    List<Path> path = new ArrayList<>(Libraries.entries(MavenClassPath.of(old)));
    Set<Path> replaced =
        path.stream().map(jar -> jar.getParent().getParent()).collect(Collectors.toSet());
    Libraries.entries(Libraries.required()).stream()
        .skip(1)
        .filter(jar -> !replaced.contains(jar.getParent().getParent()))
        .forEach(path::add);
    ChildJvm jvm =
        run(Libraries.join(path.toArray()), "logging: {appenders: [{type: console}]}", "start");
    assertThat(jvm.exitCode()).isOne();
    assertThat(jvm.stderr()).contains(first, second).doesNotContain("app.yml:1");
  }

  private ChildJvm run(String libraries, String config, String... arguments) throws IOException {
    Path classes = Libraries.compile("Shop", PROGRAM, Libraries.required(), dir.resolve("classes"));
    Files.writeString(dir.resolve("app.yml"), config);
    List<String> command =
        new ArrayList<>(
            List.of(
                "-Dsluice.config=app.yml",
                "-cp",
                Libraries.join(classes, Libraries.sluice(), libraries),
                "Shop"));
    command.addAll(List.of(arguments));
    return new ChildJvm(dir, builder -> {}, command);
  }
}
