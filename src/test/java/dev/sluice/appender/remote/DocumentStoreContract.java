package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The contract for a store whose ids make it harmless to send an event again. */
abstract class DocumentStoreContract extends DeliveryContract {
  /** The user shop with the password hunter2. A server without users ignores it. */
  static final String LOGIN = "Basic c2hvcDpodW50ZXIy";

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Calls the server itself, past the relay. */
  static JsonNode call(int port, String method, String path, String body)
      throws IOException, InterruptedException {
    HttpResponse<String> response =
        CLIENT.send(
            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Content-Type", "application/json")
                .header("Authorization", LOGIN)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 202);
    return Json.parse(response.body());
  }

  abstract List<JsonNode> documents() throws Exception;

  @Override
  List<String> stored() throws Exception {
    return documents().stream().map(document -> document.path("message").asText()).toList();
  }

  @Override
  boolean keepsOrder() {
    return false;
  }

  JsonNode documentOf(String message) throws Exception {
    return documents().stream()
        .filter(each -> each.path("message").asText().equals(message))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aSpoolThatIsDeliveredTwiceDoublesNothing() throws Exception {
    beginOutage();
    startRemote(options() + ", " + SPOOL);
    log.info("twice");
    log.info("twice");
    stop();
    Path copy = Files.createDirectory(dir.resolve("copy"));
    try (Stream<Path> files = Files.list(dir.resolve("spool"))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    endOutage();
    for (String folder : List.of("spool", "copy")) {
      startRemote(options() + ", spool: {directory: DIR/" + folder + "}");
      eventually(() -> assertAccounts("remote", 2, 0, 0));
      stop();
    }
    assertThat(stored()).filteredOn("twice"::equals).hasSize(2);
  }

  @Test
  void aNameThatTheStoreReservesGetsAPrefix() throws Exception {
    startRemote(options() + ", layout: logstash");
    log.atInfo().addKeyValue("_id", "mine").addKeyValue("field_id", 0.5).log("reserved");
    eventually(() -> assertAccounts("remote", 1, 0, 0));
    JsonNode document = documentOf("reserved");
    assertThat(document.get("fieldfield_id").asText()).isEqualTo("mine");
    assertThat(document.get("field_id").asDouble()).isEqualTo(0.5);
  }
}
