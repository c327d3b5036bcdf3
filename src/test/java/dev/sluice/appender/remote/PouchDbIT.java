package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PouchDB Server stands in for CouchDB. Its database has a validation function. */
@Tag("system")
class PouchDbIT extends DocumentStoreContract {
  private static final Path INSTALLED = Path.of("target/tools/pouchdb").toAbsolutePath();
  private static final Path PROGRAM =
      INSTALLED.resolve("node_modules/pouchdb-server/bin/pouchdb-server");

  private static Process server;
  private static int port;
  private static Relay relay;

  @BeforeAll
  static void startServer(@TempDir Path home) throws Exception {
    if (!Files.exists(PROGRAM)) {
      install();
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    server =
        new ProcessBuilder(
                "node",
                PROGRAM.toString(),
                "--in-memory",
                "--host",
                "127.0.0.1",
                "--port",
                "" + port)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(INSTALLED.resolve("server.log").toFile())
            .start();
    eventually(() -> call(port, "GET", "/", ""));
    call(port, "PUT", "/logs", "");
    call(
        port,
        "PUT",
        "/logs/_design/rules",
        """
        {"validate_doc_update": "function (doc) { if (doc.message === 'poison') throw {forbidden: 'no poison'}; }"}
        """);
    relay = new Relay(() -> port);
  }

  /** The scripts would only build stores on disk. */
  private static void install() throws IOException, InterruptedException {
    Process npm =
        new ProcessBuilder(
                "npm",
                "install",
                "--prefix",
                Files.createDirectories(INSTALLED).toString(),
                "--ignore-scripts",
                "--no-audit",
                "--no-fund",
                "--prefer-offline",
                "pouchdb-server@4.2.0")
            .redirectErrorStream(true)
            .start();
    String output = new String(npm.getInputStream().readAllBytes(), UTF_8);
    assertThat(npm.waitFor()).as(output).isZero();
  }

  @AfterAll
  static void stopServer() {
    server.destroyForcibly().onExit().join();
    relay.close();
  }

  @Override
  String options() {
    return "type: http, format: couchdb, url: 'http://127.0.0.1:"
        + relay.port()
        + "/logs/_bulk_docs'";
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Override
  List<JsonNode> documents() throws Exception {
    return call(port, "GET", "/logs/_all_docs?include_docs=true", "").findValues("doc");
  }

  @Test
  void eventsWaitForAMissingDatabase() throws Exception {
    startRemote(options().replace("/logs/", "/later/"));
    log.info("event");
    awaitStatus("is down");
    call(port, "PUT", "/later", "");
    eventually(() -> assertAccounts("remote", 1, 0, 0));
  }
}
