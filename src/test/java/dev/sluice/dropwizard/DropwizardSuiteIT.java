package dev.sluice.dropwizard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A service's own tests, and real Dropwizard beside Sluice, in one JVM for each order. */
class DropwizardSuiteIT {
  private static final String SERVER = Service.SERVER;

  private static final String LOGGING =
      """
      logging:
        appenders: []
        loggers:
          stock: {level: DEBUG, appenders: [{type: file, currentLogFilename: DIR/stock.log, archive: false, includeCallerData: true, logFormat: "%m %X{shelf} %M%n"}]}
          trace: {appenders: [{type: file, currentLogFilename: DIR/trace.log, archive: false, logFormat: "%m%n%ex{0}"}]}
      """;

  private static final String ACCESS =
      """
        requestLog:
          appenders:
            - {type: file, currentLogFilename: DIR/default.log, archive: false, threshold: ERROR}
            - {type: file, currentLogFilename: DIR/zoned.log, archive: false, timeZone: Asia/Tokyo, filterFactories: [{type: uri, uris: [/ping]}]}
            - {type: file, currentLogFilename: DIR/format.log, archive: false, logFormat: "%m %U%q %-5s %b %i{X-Token} %reqParameter{colour} %responseHeader{Content-Type}"}
            - {type: notebook-of-requests, path: DIR/notebook.log}
            - type: file
              currentLogFilename: DIR/json.log
              archive: false
              layout:
                type: access-json
                timestampFormat: "'T'Z"
                includes: [timestamp, method, requestUri, statusCode, userAgent, requestParameters, pathQuery, contentLength]
                requestHeaders: [x-token]
                responseHeaders: [Content-Type]
                customFieldNames: {status: code}
                additionalFields: {service: shop}
      """;

  private static final String CLASSIC =
      """
        requestLog:
          type: classic
          timeZone: Asia/Tokyo
          appenders:
            - {type: file, currentLogFilename: DIR/classic.log, archive: false, logFormat: "ignored"}
            - {type: file, currentLogFilename: DIR/classic-json.log, archive: false, layout: {type: json, includes: [level, loggerName]}}
      """;

  private static final String OWN =
      """
        requestLog:
          appenders:
            - {type: file, currentLogFilename: own/json.log, archive: false, layout: {type: access-json, requestHeaders: [X-Token], includes: [requestParameters, pathQuery]}}
            - type: async
              appenders:
                - {type: file, currentLogFilename: own/wrapped.log, archive: false, logFormat: "before: %U %i{X-Token}", filterFactories: [{type: uri, uris: [/tasks/log-reload]}]}
            - shared
      """
          + LOGGING.replace("DIR", "own")
          + """
            masks: [{keys: [password, token]}]
            namedAppenders:
              shared: {type: file, currentLogFilename: own/shared.log, archive: false, logFormat: "%c %m%n"}
          """;

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"5.0.2", "4.0.16"})
  void afterLogbackWasBoundSluiceWritesWhatDropwizardWrites(String version) throws Exception {
    for (String side : List.of("plain", "moved")) {
      write(side + ".yml", (SERVER + ACCESS + LOGGING).replace("DIR", side));
      write(
          side + "-classic.yml",
          (SERVER + CLASSIC + "logging: {appenders: []}").replace("DIR", side));
      Files.createDirectory(dir.resolve(side));
    }
    write("own.yml", SERVER + OWN);
    // The last is a file that Sluice refuses and Dropwizard runs.
    write(
        "slip.yml",
        SERVER
            + "  requestLog: {appenders: [{type: file, currentLogFilename: slip.log, archive:"
            + " false, timeZone: Mars}]}\n"
            + "logging: {appenders: []}");

    ChildJvm jvm =
        run(
            version,
            false,
            "resource",
            "plain:plain.yml",
            "plain:plain-classic.yml",
            "moved:moved.yml",
            "moved:moved-classic.yml",
            "client",
            "moved:own.yml",
            "moved:slip.yml",
            "resource");

    assertThat(jvm.stdout()).containsSubsequence("resource 12", "client 200", "resource 12");
    for (String file :
        List.of("default", "zoned", "format", "notebook", "json", "classic", "trace", "stock")) {
      assertThat(comparable("moved/" + file + ".log"))
          .as(file)
          .isNotEmpty()
          .isEqualTo(comparable("plain/" + file + ".log"));
    }
    assertThat(read("moved/classic-json.log").lines().distinct())
        .containsExactly(read("plain/classic-json.log").lines().findFirst().orElseThrow());
    assertThat(read("moved/trace.log"))
        .contains(version.startsWith("5") ? "Caused by: odd, with" : "Odd: null");
    assertThat(read("moved.yml.counts"))
        .contains(
            "sluice.appender.requests-file.written=4", "sluice.appender.requests-file-2.written=3");
    assertThat(read("moved-classic.yml.counts"))
        .contains("sluice.appender.requests-file.written=4");

    assertThat(read("own/json.log").lines().map(Json::parse))
        .hasSize(4)
        .contains(
            Json.parse(
                """
                {"headers": {"X-Token": "***"}, "params": {"colour": ["red"], "password": ["***"]}, "pathQuery": "/a?colour=red&password=***"}
                """));
    assertThat(read("own/wrapped.log").lines())
        .hasSize(3)
        .contains("before: /a ***", "after: /b/c ***");
    assertThat(read("own/shared.log"))
        .contains("http.request 127.0.0.1 - - [", "password=***")
        .doesNotContain("hunter2");
    assertThat(read("own/trace.log")).doesNotContain("hunter2");
    assertThat(read("slip.log")).contains("GET /ping");
    assertThat(jvm.stderr())
        .containsOnlyOnce("Logback writes the request log")
        .contains("slip.yml:4:", "server.requestLog.appenders[0].timeZone");
  }

  @ParameterizedTest
  @CsvSource({"5.0.2, -Dslf4j.provider=dev.sluice.slf4j.SluiceServiceProvider", "4.0.16, -Dnone"})
  void withSluiceBoundFirstEveryExtensionAndAnyMachineryWorks(String version, String property)
      throws Exception {
    write("app.yml", SERVER + "  requestLog: {appenders: []}\n" + LOGGING.replace("DIR", "."));
    write("empty.yml", "metrics: {frequency: 1m}");
    write(
        "base.yml",
        "logging: {appenders: [{type: file, currentLogFilename: base.log, archive: false,"
            + " logFormat: 'old %p %m%n', team: a}]}");
    write("imports.list", "empty.yml\nbase.yml\n");
    write("preset.list", "empty.yml\n");
    write(
        "anchors.yml",
"""
logging:
  appenders:
    - &file {type: file, currentLogFilename: one.log, archive: false, logFormat: "%p %m%n"}
    - {<<: *file, currentLogFilename: two.log}
""");

    ChildJvm jvm =
        run(
            version,
            !property.contains("provider"),
            property,
            "dao",
            "resource",
            "client",
            "moved:app.yml",
            "say:imports.list",
            "say:preset.list",
            "set:dw.logging.loggers.com.app:ERROR",
            "say:anchors.yml");

    assertThat(jvm.stdout()).containsSubsequence("dao 12", "resource 12", "client 200");
    assertThat(read("stock.log")).isEqualTo("counted 12 7 count\nfluent 7 count\n".repeat(2));
    assertThat(read("base.log"))
        .isEqualTo("old WARN first\nold ERROR first\nnew WARN second\nnew ERROR second\n");
    assertThat(read("two.log")).isEqualTo("ERROR first\nERROR second\n");
    assertThat(read("preset.log")).isEqualTo("ERROR first\nERROR second\n");
    assertThat(jvm.stderr())
        .contains("logging.appenders[0].team")
        .doesNotContain("threshold", "Logback writes");
  }

  private ChildJvm run(String version, boolean sluiceFirst, String... arguments) throws Exception {
    String libraries = Service.libraries(version);
    String sluice = Service.sluice();
    Path suite =
        ExampleExtension.compile(
            Path.of("src/test/dropwizard"),
            libraries + File.pathSeparator + sluice,
            dir.resolve("classes"));
    Files.writeString(
        Files.createDirectories(suite.resolve("META-INF/services"))
            .resolve("io.dropwizard.logging.common.AppenderFactory"),
        InHouse.RequestNotebook.class.getName());
    List<String> command =
        new ArrayList<>(
            List.of(
                "-cp",
                String.join(
                    File.pathSeparator,
                    sluiceFirst ? sluice : libraries,
                    sluiceFirst ? libraries : sluice,
                    suite.toString())));
    Arrays.stream(arguments).filter(each -> each.startsWith("-")).forEach(command::add);
    command.add("suite.Suite");
    Arrays.stream(arguments).filter(each -> !each.startsWith("-")).forEach(command::add);
    try (ChildJvm jvm = new ChildJvm(dir, builder -> {}, command)) {
      return jvm.succeed();
    }
  }

  /** Without the times, and sorted, since Jetty logs a request after it has answered. */
  private List<String> comparable(String file) throws IOException {
    return read(file)
        .lines()
        .filter(line -> !line.contains("log-reload"))
        .map(
            line ->
                line.replaceAll("\\d\\d/\\w+/\\d{4}(:\\d\\d){3}", "TIME")
                    .replaceFirst("\" \\d+$", "\" MILLIS"))
        .sorted()
        .toList();
  }

  private void write(String file, String text) throws IOException {
    Files.writeString(dir.resolve(file), text);
  }

  private String read(String file) throws IOException {
    return Files.readString(dir.resolve(file));
  }
}
