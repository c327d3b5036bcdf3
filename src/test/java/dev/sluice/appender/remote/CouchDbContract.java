package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** What CouchDB and its stand-in must both do. A validation function refuses the poison. */
abstract class CouchDbContract extends DocumentStoreContract {
  private static Process server;
  private static int port;
  private static Relay relay;

  /** Starts a server that will listen on the given port, and creates its database. */
  static void serve(ProcessBuilder program, Path home, int listening) throws Exception {
    port = listening;
    relay = new Relay(() -> port);
    server =
        program
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("server.log").toFile())
            .start();
    eventually(() -> call(port, "PUT", "/logs", ""));
    call(
        port,
        "PUT",
        "/logs/_design/rules",
        """
        {"validate_doc_update": "function (doc) { if (doc.message === 'poison') throw {forbidden: 'no poison'}; }"}
        """);
  }

  @AfterAll
  static void stopServer() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
      server = null;
      relay.close();
    }
  }

  @Override
  String options() {
    return "type: http, format: couchdb, url: 'http://127.0.0.1:%d/logs/_bulk_docs', headers: {Authorization: %s}"
        .formatted(relay.port(), LOGIN);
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
