package dev.sluice.config;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class IncludeTest extends LoggingFixture {
  private static final String BASE =
      "level: WARN\nappenders: ["
          + file("out", "name: out, log_format: 'base %m%n'").replace("logFormat: '%m%n', ", "")
          + "]";

  private Path write(String name, String block) throws IOException {
    return writeText(name, "logging:\n" + block.indent(2));
  }

  private Path writeText(String name, String text) throws IOException {
    Path file = dir.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text.replace("DIR", dir.toString()));
  }

  private LoggingConfig load(String block) throws IOException {
    return LoggingConfig.load(write("app.yml", block));
  }

  private String refusal(String block) {
    ConfigException refusal = catchThrowableOfType(ConfigException.class, () -> load(block));
    assertThat(refusal).as("a report on " + block).isNotNull();
    return refusal.getMessage().replace(dir + "/", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          level:                                                 | base warn
          level: INFO                                            | base info,base warn
          appenders:                                             | base warn
          appenders: [{name: out, logFormat: 'own %m%n'}]        | own warn
          appenders: [{name: out, threshold: ERROR}]             |
          appenders: [out]                                       | base warn
          loggers: {com.example: INFO}                           | base info,base warn
          """)
  void theIncludingFileWins(String own, String written) throws IOException {
    write("base.yml", BASE);
    LoggingConfig config = load("include: base.yml\n" + own);
    start(config);
    log.info("info");
    log.warn("warn");
    assertThat(String.join(",", output().lines().toList()))
        .isEqualTo(written == null ? "" : written);
    assertThat(config.warnings()).isEmpty();
  }

  @Test
  void listsAreJoinedUnlessEmptied() throws IOException {
    write("base.yml", "masks: [emails]\nappenders: [" + file("base", "") + "]");
    start(
        load(
            "include: base.yml\nmasks: [{keys: [pin]}]\nappenders: ["
                + file("own", "")
                + ", "
                + file("base", "")
                + "]"));
    log.info("ann@example.com pin=1234");
    stop();
    assertThat(text("own.log")).isEqualTo(text("base.log")).isEqualTo("*** pin=***\n");
    start(load("include: base.yml\nmasks: []"));
    log.info("ann@example.com");
    stop();
    assertThat(text("base.log")).endsWith("\nann@example.com\n");
  }

  @Test
  void loggersAndNamedAppendersMergeAndAnotherTypeReplaces() throws IOException {
    write(
        "base.yml",
        "appenders: []\n"
            + "loggers: {com.example: {level: ERROR, appenders: [audit]}}\n"
            + "namedAppenders: {spare: {type: console}, audit: "
            + file("out", "layout: {type: json, flattenMdc: true}")
            + "}");
    LoggingConfig config =
        load(
            "include: base.yml\n"
                + "loggers: {com.example: DEBUG}\n"
                + "named_appenders: {audit: {layout: {type: pattern, pattern: '%p %m'}}}");
    start(config);
    log.debug("seen");
    assertThat(output()).isEqualTo("DEBUG seen");
    assertThat(config.warnings()).isEmpty();
  }

  @Test
  void filesOfAnyFormatNestAndOneThatIsNamedTwiceIsReadOnce() throws IOException {
    write("base.yml", BASE);
    writeText(
        "shared/a.json", "{\"logging\": {\"include\": \"../base.yml\", \"level\": \"DEBUG\"}}");
    writeText(
        "shared/b.properties", "logging.include = ../base.yml\nlogging.loggers.other = OFF\n");
    start(load("include: ['${sys:unset:-shared}/a.json', shared/b.properties, '${sys:unset:-}']"));
    log.debug("seen");
    LoggerFactory.getLogger("other").error("unseen");
    assertThat(output()).isEqualTo("base seen\n");
  }

  @Test
  void aConfigOnTheClassPathIncludesFromAnyJar() throws IOException {
    write("classes/sluice-dev.yml", "include: shop/team.yml");
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(dir.resolve("shared.jar")))) {
      jar.putNextEntry(new JarEntry("shop/team.yml"));
      jar.write("logging: {include: ../base.yml, level: INFO}".getBytes(UTF_8));
      jar.putNextEntry(new JarEntry("base.yml"));
      Files.copy(write("packed.yml", BASE), jar);
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {
              dir.resolve("classes").toUri().toURL(), dir.resolve("shared.jar").toUri().toURL()
            },
            before)) {
      Thread.currentThread().setContextClassLoader(loader);
      start(LoggingConfig.find().orElseThrow());
      log.info("found");
      sluice.reload(config("include: classpath:shop/team.yml"));
      log.info("named");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
    assertThat(output()).isEqualTo("base found\nbase named\n");
  }

  @Test
  void eachProblemHasItsOwnFileAndLine() throws IOException {
    write("base.yml", "appenders:\n  - type: console\n    treshold: WARN");
    assertThat(refusal("include: base.yml\njmx: true\nloggers: {}\nwatch: 1s\nlevel: LOUD"))
        .containsSubsequence(
            "app.yml has 2 problems",
            "app.yml:6:10",
            "base.yml:4:7",
            "treshold: WARN",
            "did you mean \"threshold\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          absent.yml          | app.yml:2:12 | absent.yml: there is no such file
          classpath:no.yml    | app.yml:2:12 | classpath:no.yml: there is no such file
          file:///base.yml    | app.yml:2:12 | opens no URL
          {path: base.yml}    | app.yml:2:12 | a path, or a list of paths
          circle.yml          | circle.yml:2 | app.yml -> circle.yml -> ./app.yml
          deep0.yml           | deep7.yml:2  | only 8 deep
          broken.yml          | broken.yml:  | YAML
          [big1.yml, big2.yml] | app.yml:2:23 | together are larger than 8MiB
          """)
  void whatCannotBeIncludedIsRefused(String value, String place, String message)
      throws IOException {
    write("circle.yml", "include: ./app.yml");
    write("broken.yml", "level: [");
    for (int i = 0; i < 9; i++) {
      write("deep" + i + ".yml", "include: deep" + (i + 1) + ".yml");
    }
    if (value.contains("big")) {
      write("big1.yml", "jmx: false\n" + "# padding\n".repeat(5000));
      writeText("big2.yml", "#".repeat((8 << 20) - 1000));
    }
    assertThat(refusal("include: " + value)).contains("has 1 problem", place, message);
  }

  @Test
  void tooManyFilesAreRefused() throws IOException {
    List<String> names = IntStream.rangeClosed(0, 100).mapToObj(i -> i + ".yml").toList();
    for (String name : names) {
      write(name, "level: INFO");
    }
    assertThat(refusal("include: " + names)).contains("at most 100 files");
  }

  @Test
  void overridesReachWhatIsIncludedButCannotInclude() throws IOException {
    write("base.yml", BASE);
    try {
      System.setProperty("sluice.logging.appenders[0].logFormat", "set %m");
      start(load("include: base.yml"));
      System.setProperty("sluice.logging.include", "base.yml");
      assertThat(refusal("level: INFO"))
          .contains("-Dsluice.logging.include", "include: ${sys:name}");
    } finally {
      System.clearProperty("sluice.logging.appenders[0].logFormat");
      System.clearProperty("sluice.logging.include");
    }
    log.warn("here");
    assertThat(output()).isEqualTo("set here");
  }

  @Test
  void secretsStayHidden() throws IOException {
    writeText("key", "hunter2-hunter2");
    write(
        "base.yml", "level: ${file:DIR/key}\nappenders: [{type: console, password: tiger-tiger}]");
    write("hunter2-hunter2.yml", "level: LOUD");
    for (String value : List.of("base.yml", "key", "${file:DIR/key}", "${file:DIR/key}.yml")) {
      assertThat(refusal("include: " + value)).doesNotContain("hunter2", "tiger");
    }
  }

  @Test
  void theWatchFollowsIncludedFilesEvenThoseOfAReloadThatFailed() throws IOException {
    write("base.yml", "watch: 10ms\n" + BASE);
    start(load("include: base.yml"));
    write("base.yml", "watch: 10ms\n" + BASE.replace("WARN", "INFO"));
    eventually(() -> assertThat(log.isInfoEnabled()).isTrue());
    writeText("base.yml", "logging:\n  watch: 10ms");
    awaitStatus("is the old text cut off");
    write("base.yml", "watch: 10ms\n" + BASE);
    eventually(() -> assertThat(log.isInfoEnabled()).isFalse());
    write("app.yml", "include: [base.yml, later.yml]");
    awaitStatus("later.yml: there is no such file");
    write("later.yml", "level: DEBUG");
    eventually(() -> assertThat(log.isDebugEnabled()).isTrue());
    assertThat(status).filteredOn(entry -> entry.contains("no such file")).hasSize(1);
  }

  @Test
  void aMisspeltNameOfAnIncludedAppenderIsPointedOut() throws IOException {
    write("base.yml", BASE);
    assertThatThrownBy(() -> load("include: base.yml\nappenders: [{name: ot, threshold: ERROR}]"))
        .hasMessageContaining("to adjust an included appender, exactly its name");
  }
}
