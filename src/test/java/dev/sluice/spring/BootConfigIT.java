package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spring.app.Runs;
import dev.sluice.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sluice's keys among Boot's, and what is said of those that are wrong or cannot apply. */
class BootConfigIT {
  private static final String VERSION = "4.2.0";

  private static final String PROPERTIES =
      """
      logging:
        pattern.console: "%p %m%n%nopex"
      ---
      spring.config.activate.on-profile: own
      logging:
        level: WARN
        masks: [{keys: [password]}]
        loggers:
          com.example.shop: {level: INFO, appenders: [audit]}
        named-appenders:
          audit: {type: file, current-log-filename: "${folder:-logs}/audit.log", archive: false, log-format: "%m%n%nopex"}
        appenders:
          - {type: console, async: false}
          - type: file
            currentLogFilename: logs/${sys:user.timezone}.json
            archive: false
            layout: {type: json, customFieldNames: {message: text.full}, includes: [message]}
      ---
      spring.config.activate.on-profile: replaced
      logging.appenders: [{type: console, async: false, logFormat: "own %m%n%nopex"}]
      ---
      spring.config.activate.on-profile: wrong
      logging:
        appenders:
          - type: console
            treshold: WARN
      """;

  @TempDir Path dir;

  private ChildJvm run(
      String classPath, Map<String, String> environment, String runs, String... flags)
      throws Exception {
    Files.writeString(dir.resolve("application.yml"), PROPERTIES);
    Files.writeString(dir.resolve("runs.txt"), runs);
    return BootClassPath.start(
            dir,
            classPath,
            environment,
            Stream.concat(Stream.of(flags), Stream.of(Runs.class.getName())).toArray(String[]::new))
        .succeed();
  }

  private String file(String name) throws IOException {
    return Files.readString(dir.resolve(name));
  }

  @Test
  void eachContextGetsItsOwnConfigOrAReport() throws Exception {
    Files.writeString(
        dir.resolve("own.yml"),
        "logging: {appenders: [{type: console, async: false, logFormat: 'file %m%n%nopex'}]}");
    try (ChildJvm jvm =
        run(
            BootClassPath.onSluice(VERSION),
            Map.of(),
            """
            --spring.profiles.active=own --logging.appenders[1].threshold=ERROR
            --spring.profiles.active=own,replaced --folder=other
            --spring.profiles.active=wrong --logging.level.shop=DEBG --logging.level.till=false --logging.file.name=x.log --logging.logback.rollingpolicy.max-history=many --logging.pattern.file=%mesage
            --logging.config=classpath:own.yml --logging.level.com.example=debug
            --logging.config=classpath:logback-spring.xml --logging.patern.file=%m --logging.console.enabled=false
            --logging.file.name=roll/app.log --logging.pattern.console= --logging.logback.rollingpolicy.max-file-size=1KB --logging.logback.rollingpolicy.file-name-pattern=roll/old-%d{yyyy}-%i.txt
            --logging.structured.format.console=logstash --logging.structured.json.add.paid=no --logging.masks[0].keys=password
            --logging.structured.format.console=xml
            --logging.structured.format.console=dev.sluice.spring.app.Formatters$ForSluice
            --logging.structured.format.console=dev.sluice.spring.app.Formatters$ForLogback
            --logging.structured.format.console=ecs --logging.structured.json.customizer=dev.sluice.spring.app.Formatters$Customizer
            --logging.loggers.com.example.shop.level=DEBUG --logging.loggers.com.example.jcl=OFF --logging.threshold.console=DEBUG --logging.file.name=cap.log --logging.logback.rollingpolicy.total-size-cap=1GB
            """)) {
      String[] runs = jvm.stdout().split("(?m)^== .*\n");
      assertThat(runs[1])
          .startsWith("INFO Grüße")
          .containsOnlyOnce("ERROR failed\n")
          .doesNotContain("hunter2", "commons");
      assertThat(file("logs/audit.log"))
          .startsWith("Grüße")
          .endsWith("\n\nfailed\n")
          .doesNotContain("hunter2");
      assertThat(file("logs/Asia/Kolkata.json")).isEqualTo("{\"text.full\":\"failed\"}\n");
      assertThat(runs[2]).contains("own failed\n").doesNotContain("ERROR failed");
      assertThat(file("other/audit.log")).isEqualTo(file("logs/audit.log"));
      assertThat(runs[3])
          .contains(
              "APPLICATION FAILED TO START",
              "has 4 problems",
              "unknown level \"DEBG\"; did you mean \"DEBUG\"?",
              "application.yml:26:",
              "logging.appenders[0].treshold",
              "did you mean \"threshold\"?",
              "--logging.logback.rollingpolicy.max-history "
                  + " logging.logback.rollingpolicy.max-history",
              "--logging.pattern.file  logging.pattern.file")
          .endsWith("refused\n");
      assertThat(runs[4]).startsWith("file debug\n");
      assertThat(runs[5]).startsWith("LoggerConfiguration");
      assertThat(runs[6]).startsWith("LoggerConfiguration");
      try (Stream<Path> rolled = Files.list(dir.resolve("roll"))) {
        assertThat(rolled)
            .anyMatch(each -> each.getFileName().toString().matches("old-\\d{4}-0.txt"));
      }
      assertThat(runs[7]).contains("\"kv_paid\":true", "\"paid\":\"no\"").doesNotContain("hunter2");
      assertThat(runs[8]).contains("Unknown format 'xml'").endsWith("refused\n");
      assertThat(runs[9]).contains("<failed>\n");
      assertThat(runs[10]).contains("ERROR failed\n");
      assertThat(runs[11]).contains("\"till\":\"one\"");
      assertThat(runs[12]).startsWith("DEBUG debug\n").doesNotContain("commons");
      assertThat(jvm.stderr())
          .doesNotContain("event gets here", "total-size-cap")
          .contains(
              "a formatter or customizer needs Logback",
              "does not apply to the console that logging.appenders defines",
              "is ignored, since classpath:own.yml configures logging",
              "classpath:logback-spring.xml is ignored",
              "did you mean \"logging.pattern.file\"?");
    }
  }

  @Test
  void theEnvironmentAppliesBesideLogbackIfSlf4jIsBoundToSluice() throws Exception {
    Files.writeString(dir.resolve("logback-spring.xml"), "<configuration/>");
    Map<String, String> environment =
        Map.of(
            "LOGGING_LEVEL_COM_EXAMPLE",
            "debug",
            "FILE_LOG_PATTERN",
            "${NONE:-in} %m%n",
            "LOGGING_FILE_NAME",
            "env.log",
            "LOGGING_MASKS_0_KEYS",
            "token,password",
            "LOGGING_SHUTDOWN_TIMEOUT",
            "3s",
            "LOGGING_COLOUR",
            "red");
    try (ChildJvm jvm =
        run(
            BootClassPath.onBoth(VERSION),
            environment,
            "--a=b",
            "-Dslf4j.provider=dev.sluice.slf4j.SluiceServiceProvider")) {
      assertThat(file("env.log"))
          .startsWith("in debug\n")
          .containsOnlyOnce("in fine\n")
          .doesNotContain("hunter2");
      assertThat(jvm.stderr())
          .contains("logback-spring.xml", "is ignored", "environment variable LOGGING_COLOUR")
          .doesNotContain("SHUTDOWN");
    }
  }

  @Test
  void sluiceStepsAsideAndSaysSoIfSlf4jIsBoundToLogback() throws Exception {
    try (ChildJvm jvm = run(BootClassPath.onBoth(VERSION), Map.of(), "--a=b")) {
      assertThat(jvm.stdout()).contains("ERROR failed\n");
      assertThat(jvm.stderr()).contains("Sluice is not in use", "ch.qos.logback:logback-classic");
    }
  }
}
