package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.MavenClassPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.MDC;

/** A real node, with a data stream whose mapping has some of the Elastic Common Schema. */
@Tag("system")
class OpenSearchIT extends DocumentStoreContract {
  private static ChildJvm node;
  private static int port;
  private static Relay relay;

  @BeforeAll
  static void startNode(@TempDir Path home) throws Exception {
    String classPath =
        MavenClassPath.of(
            "org.opensearch:opensearch:2.19.7",
            "org.opensearch.plugin:transport-netty4-client:2.19.7",
            "org.apache.logging.log4j:log4j-core:2.25.4",
            "org.apache.logging.log4j:log4j-api:2.25.4");
    Path source = Path.of("src/test/opensearch/SingleNode.java").toAbsolutePath();
    node =
        new ChildJvm(home, builder -> {}, List.of("-Xmx384m", "-cp", classPath, source.toString()));
    Awaitility.await()
        .atMost(Duration.ofMinutes(3))
        .until(() -> Files.exists(home.resolve("port")) || !node.process().isAlive());
    assertThat(home.resolve("port")).as(node.stderr()).exists();
    port = Integer.parseInt(Files.readString(home.resolve("port")));
    call(
        port,
        "PUT",
        "/_index_template/logs",
        """
        {"index_patterns": ["logs-*"], "data_stream": {}, "template": {
          "settings": {"number_of_replicas": 0},
          "mappings": {"properties": {
            "message": {"type": "keyword"},
            "user": {"properties": {"name": {"type": "keyword"}}},
            "source": {"properties": {"ip": {"type": "ip"}}}}}}}
        """);
    call(port, "PUT", "/_data_stream/logs-shop", "");
    relay = new Relay(() -> port);
  }

  @AfterAll
  static void stopNode() {
    node.close();
    relay.close();
  }

  private static String bulk(String path) {
    return "type: http, format: bulk, url: 'http://127.0.0.1:" + relay.port() + path + "'";
  }

  @Override
  String options() {
    return bulk("/logs-shop/_bulk");
  }

  @Override
  Relay relay() {
    return relay;
  }

  /** Lucene takes no keyword of more than 32,766 bytes. */
  @Override
  String poison() {
    return "x".repeat(40_000);
  }

  @Override
  List<JsonNode> documents() throws Exception {
    return search("logs-shop");
  }

  private static List<JsonNode> search(String index) throws Exception {
    call(port, "POST", "/" + index + "/_refresh", "");
    return call(port, "POST", "/" + index + "/_search", "{\"size\": 1000}").findValues("_source");
  }

  @Test
  void everydayNamesAreTakenInEcs() throws Exception {
    startRemote(options() + ", gzip: true");
    List.of("user", "source", "message.id", "order", "order.id", "_id", "a..b")
        .forEach(key -> MDC.put(key, "value"));
    log.atInfo()
        .addKeyValue("id", 1)
        .addKeyValue("id", 2)
        .addKeyValue("user.name", "ann")
        .log("everyday");
    eventually(() -> assertAccounts("remote", 1, 0, 0));
    assertThat(documentOf("everyday").get("user.name").asText()).isEqualTo("ann");
  }

  @Test
  void eventsForAClosedIndexWaitThoughOthersGetThrough() throws Exception {
    call(port, "PUT", "/level-warn", "");
    call(port, "POST", "/level-warn/_close", "");
    startRemote(bulk("/_bulk") + ", index: 'level-%X{level}', " + SPOOL);
    for (String level : List.of("warn", "info")) {
      MDC.put("level", level);
      log.info(level);
    }
    awaitStatus("is down");
    call(port, "POST", "/level-warn/_open", "");
    eventually(() -> assertAccounts("remote", 2, 0, 0));
    assertThat(search("level-warn"))
        .extracting(each -> each.get("message").asText())
        .containsExactly("warn");
    assertThat(search("level-info"))
        .extracting(each -> each.get("message").asText())
        .containsExactly("info");
  }
}
