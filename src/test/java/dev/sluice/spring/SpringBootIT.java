package dev.sluice.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.spring.app.Shop;
import dev.sluice.testing.ChildJvm;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real web service with the actuator, on both versions of Spring Boot. */
class SpringBootIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"3.5.16", "4.2.0"})
  void aServiceLogsFromTomcatsFirstLineToTheLastOfItsShutdown(String version) throws Exception {
    Files.writeString(
        dir.resolve("application.yml"),
        """
        server: {address: 127.0.0.1, port: 0}
        management.endpoints.web.exposure.include: loggers, logfile, metrics
        logging:
          file.name: shop.log
          level.shop: INFO
          group.tills: shop.orders
        """);
    try (ChildJvm shop =
        BootClassPath.start(dir, BootClassPath.onSluice(version), Map.of(), Shop.class.getName())) {
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> Files.exists(dir.resolve("port")) || !shop.process().isAlive());
      assertThat(dir.resolve("port")).as(shop.stdout() + shop.stderr()).exists();
      assertThat(Files.readString(dir.resolve("captured"))).endsWith(" : seen at once\n");

      send("/?order=1", null);
      send("/?order=0", null);
      assertThat(send("/actuator/loggers/shop.orders", null))
          .contains("\"effectiveLevel\":\"INFO\"")
          .doesNotContain("\"configuredLevel\":\"");
      send("/actuator/loggers/tills", "{\"configuredLevel\":\"DEBUG\"}");
      send("/?order=2", null);
      assertThat(send("/actuator/loggers", null))
          .contains(
              "\"shop.orders\":{\"configuredLevel\":\"DEBUG\"", "\"ROOT\":", "\"org.apache\":");
      send("/actuator/loggers/shop.orders", "{}");
      send("/?order=3", null);
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> send("/actuator/logfile", null).contains("found order 3"));
      assertThat(send("/actuator/metrics/logback.events?tag=level:error", null))
          .contains("\"value\":1.0");
      assertThat(send("/actuator/metrics", null)).contains("\"sluice.");

      shop.process().destroy();
      shop.exitCode();
      for (String output : List.of(Files.readString(dir.resolve("shop.log")), shop.stdout())) {
        assertThat(output)
            .containsSubsequence(
                "Starting Shop",
                "Starting Servlet engine",
                "found order 1",
                "IllegalStateException: no such order",
                "looking for order 2",
                "Graceful shutdown complete",
                "closing till 500\n")
            .doesNotContain("looking for order 1", "looking for order 3", "HV000001");
      }
      assertThat(shop.stderr().lines())
          .singleElement()
          .asString()
          .contains("only the levels apply");
    }
  }

  /** A GET, or with a body a POST. */
  private String send(String path, String json) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
            URI.create("http://127.0.0.1:" + Files.readString(dir.resolve("port")) + path));
    if (json != null) {
      request
          .header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(json));
    }
    return HttpClient.newHttpClient()
        .send(request.build(), HttpResponse.BodyHandlers.ofString())
        .body();
  }
}
