package dev.sluice.dropwizard;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.Json;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real services, over HTTP, on both Dropwizard versions. */
class DropwizardIT {
  private static final String LOGGING =
      """
      logging:
        healthCheck: true
        appenders:
          - {type: file, currentLogFilename: "${SHOP_LOG}", archive: false, logFormat: "%p %c{0} %m%n"}
      """;

  @TempDir Path dir;

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"5.0.2", "4.0.16"})
  @interface OnBothVersions {}

  private Service serve(String version, String yaml, String... flags) throws Exception {
    return new Service(
            dir,
            version,
            Service.SHOP,
            yaml,
            Stream.concat(Stream.of(flags), Stream.of("server", "app.yml")).toArray(String[]::new))
        .awaitStart();
  }

  @OnBothVersions
  void aServiceLogsFromItsFirstLineToJettysLast(String version) throws Exception {
    try (Service shop =
        serve(
            version,
            Service.SERVER + LOGGING,
            "-Ddw.logging.appenders[0].logFormat=%p|%c{0}|%m%n")) {
      shop.order(1);
      shop.order(0);
      JsonNode metrics = Json.parse(shop.admin("/metrics").body());
      assertThat(metrics.at("/meters/ch.qos.logback.core.Appender.error/count").asInt())
          .isEqualTo(1);
      assertThat(metrics.at("/meters/ch.qos.logback.core.Appender.all/count").asInt())
          .isGreaterThan(5);
      assertThat(metrics.at("/counters/sluice.appender.file.accepted/count").asInt())
          .isGreaterThan(5);
      assertThat(shop.admin("/healthcheck").body()).contains("\"logging\":{\"healthy\":true");
      eventually(
          () ->
              assertThat(shop.jvm.stdout())
                  .as("the default request log")
                  .contains("\"GET /orders/1 HTTP/1.1\" 200"));
      shop.terminate();
      assertThat(shop.file("out.log"))
          .startsWith("INFO|ShopApplication|Reading the config\n")
          .containsSubsequence("INFO|OrderResource|Found order 1\n", "Stopped", "admin@");
      assertThat(shop.jvm.stderr()).isEmpty();
      assertThat(shop.jvm.stdout()).doesNotContain("Reading the config", "HV000001");
    }
  }

  @OnBothVersions
  void levelsAndTheConfigChangeThroughTasks(String version) throws Exception {
    try (Service shop = serve(version, Service.SERVER + LOGGING)) {
      assertThat(shop.admin("/tasks/log-level?logger=com.example&level=debug&duration=PT2S").body())
          .isEqualTo("Configured logging level for com.example to DEBUG for 2000 milliseconds\n");
      shop.order(1);
      eventually(
          () ->
              assertThat(shop.file("out.log"))
                  .contains("DEBUG OrderResource Looking for order 1\n"));
      AtomicInteger id = new AtomicInteger(1);
      eventually(
          () -> {
            shop.order(id.incrementAndGet());
            eventually(() -> assertThat(shop.file("out.log")).contains("Found order " + id + "\n"));
            assertThat(shop.file("out.log")).doesNotContain("Looking for order " + id + "\n");
          });
      assertThat(shop.admin("/tasks/log-level?logger=a&level=LOUD").body())
          .contains("unknown level");

      Files.writeString(
          dir.resolve("app.yml"), Service.SERVER + LOGGING.replace("archive", "archiv"));
      HttpResponse<String> refused = shop.admin("/tasks/log-reload");
      assertThat(refused.statusCode()).isEqualTo(500);
      assertThat(refused.body()).contains("app.yml:7:", "did you mean \"archive\"?");
      Files.writeString(
          dir.resolve("app.yml"), Service.SERVER + LOGGING.replace("%p %c{0}", "new:"));
      assertThat(shop.admin("/tasks/log-reload").statusCode()).isEqualTo(200);
      shop.order(-5);
      eventually(() -> assertThat(shop.file("out.log")).contains("new: Found order -5\n"));
    }
  }

  @OnBothVersions
  void theRequestLogKeepsItsAppendersLayoutsAndFilters(String version) throws Exception {
    String layout =
        version.startsWith("4")
            ? "layout: {type: access-json, includes: [requestUri, statusCode]}"
            : "logFormat: '{\"uri\":\"%U\",\"status\":%s}'";
    String requestLog =
        """
          requestLog:
            appenders:
              - type: file
                currentLogFilename: requests.log
                archive: false
                filterFactories: [{type: uri, uris: [/orders/2]}]
                %s
        """
            .formatted(layout);
    try (Service shop = serve(version, Service.SERVER + requestLog)) {
      shop.order(2);
      shop.order(3);
      eventually(
          () ->
              assertThat(shop.file("requests.log").lines().map(Json::parse))
                  .containsExactly(Json.parse("{\"uri\":\"/orders/3\",\"status\":200}")));
      eventually(
          () ->
              assertThat(shop.jvm.stdout())
                  .as("without a logging block")
                  .containsPattern("INFO  \\[.*] com.example.shop.OrderResource: Found order 3"));
    }
  }

  @OnBothVersions
  void typesWrittenForDropwizardWorkBesideOurOwn(String version) throws Exception {
    String loggers =
        """
          loggers:
            com.example.shop.OrderResource:
              appenders:
                - {type: tracker, path: direct.log}
                - {type: tracker, path: queued.log, async: true}
                - {type: notebook, path: notes.log, timeout: 3s, logFormat: "%m%nopex%n", filterFactories: [{type: no-sevens}], stallTimeout: 1s}
                - {type: file, currentLogFilename: loud.log, archive: false, layout: {type: shouting}, logFormat: "%m%nopex%n", filterFactories: [{type: no-sevens}]}
        """;
    try (Service shop = serve(version, Service.SERVER + LOGGING + loggers)) {
      for (int id : new int[] {6, 7, 13, 0}) {
        shop.order(id);
      }
      eventually(
          () ->
              assertThat(shop.file("notes.log"))
                  .isEqualTo(
                      """
                      ShopApplication|3 seconds|Found order {}|[6]||Found order 6
                      ShopApplication|3 seconds|Order {} is broken|[0]|IllegalStateException|Order 0 is broken
                      """));
      assertThat(shop.file("direct.log")).isEqualTo("true\n".repeat(4));
      eventually(() -> assertThat(shop.file("queued.log")).isEqualTo("false\n".repeat(4)));
      eventually(
          () ->
              assertThat(shop.file("loud.log"))
                  .isEqualTo("FOUND ORDER 6\nFOUND ORDER 13\nORDER 0 IS BROKEN\n"));
      assertThat(
              Json.parse(shop.admin("/metrics").body())
                  .at("/counters/sluice.appender.notebook.failed/count")
                  .asInt())
          .isEqualTo(1);
      assertThat(shop.admin("/healthcheck").body())
          .contains(
              "\"logging\":{\"healthy\":false,\"message\":\"appender notebook has dropped or"
                  + " failed");
    }
  }

  @OnBothVersions
  void checkGivesTheFullReport(String version) throws Exception {
    String yaml =
        "logging:\n"
            + "  level: DEBG\n"
            + "  appenders:\n"
            + "    - type: notebook\n"
            + "      path: ''\n"
            + "      timeout: soon\n"
            + "      pth: x\n";
    try (Service check = new Service(dir, version, Service.SHOP, yaml, "check", "app.yml")) {
      assertThat(check.jvm.exitCode()).isEqualTo(1);
      assertThat(check.jvm.stderr())
          .startsWith("app.yml has 4 problems:")
          .contains(
              "app.yml:2:10",
              "app.yml:5:13",
              "must not be empty",
              "app.yml:6:16",
              "did you mean \"path\"?");
    }
    try (Service check = new Service(dir, version, Service.SHOP, "", "check")) {
      assertThat(check.jvm.succeed().stdout()).contains("Configuration is OK");
    }
  }

  @OnBothVersions
  void theBundleAloneWorksOrSaysHowToMendIt(String version) throws Exception {
    try (Service bundled =
        new Service(
                dir,
                version,
                OtherServices.Bundled.class.getName(),
                Service.SERVER + LOGGING,
                "server",
                "app.yml")
            .awaitStart()) {
      assertThat(bundled.file("out.log")).contains("WARN bundled running\n");
      assertThat(bundled.admin("/tasks/log-reload").statusCode()).isEqualTo(200);
    }
    try (Service late =
        new Service(
            dir,
            version,
            OtherServices.Bundled.class.getName(),
            LOGGING,
            "-Dslf4j.provider=ch.qos.logback.classic.spi.LogbackServiceProvider",
            "check",
            "app.yml")) {
      assertThat(late.jvm.exitCode()).isEqualTo(1);
      assertThat(late.jvm.stderr())
          .contains("ch.qos.logback", "static { SluiceBundle.bind(); }", "-Dslf4j.provider=");
    }
  }

  @OnBothVersions
  void dropwizardAppExtensionWorks(String version) throws Exception {
    try (Service test =
        new Service(
            dir,
            version,
            OtherServices.UnderTest.class.getName(),
            Service.SERVER + LOGGING,
            Service.SHOP)) {
      assertThat(test.jvm.succeed().stdout())
          .containsPattern("DEBUG \\[.*] com.example.Test: made in code");
      assertThat(test.file("out.log"))
          .containsSubsequence(
              "DEBUG Test run 0\n",
              "TRACE other traced in run 0\n",
              "DEBUG Test run 1\n",
              "TRACE other traced in run 1\n");
    }
  }

  @Test
  void everySeriesOfTheDashboardAndTheAlertsIsInARealScrape() throws Exception {
    String dashboard = Files.readString(Path.of("docs/monitoring/grafana-dashboard.json"));
    assertThat(Json.parse(dashboard).get("panels")).isNotEmpty();
    String queries = dashboard + Files.readString(Path.of("docs/monitoring/alerts.yml"));
    try (Service shop =
        serve("5.0.2", Service.SERVER + LOGGING + "    - {type: console, name: std-out}\n")) {
      List<String> scrape = shop.admin("/prometheus").body().lines().toList();
      assertThat(
              Pattern.compile("sluice_\\w+")
                  .matcher(queries)
                  .results()
                  .map(MatchResult::group)
                  .distinct())
          .hasSizeGreaterThan(6)
          .allSatisfy(
              series -> {
                for (String label :
                    series.contains("appender")
                        ? List.of("appender=\"file\"", "appender=\"std-out\"")
                        : List.of("level=\"error\"")) {
                  assertThat(scrape)
                      .as(series)
                      .anyMatch(line -> line.startsWith(series + "{") && line.contains(label));
                }
              });
      assertThat(scrape)
          .anyMatch(
              line ->
                  line.startsWith("sluice_appender_drops_total{")
                      && line.contains("reason=\"stalled\""));
    }
  }
}
