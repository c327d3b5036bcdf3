package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bson.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** MongoDB itself, with authentication. */
@Tag("system")
class MongoDbIT extends MongoDbContract {
  private static Process server;
  private static MongoClient owner;

  @BeforeAll
  static void startServer(@TempDir Path home) throws Exception {
    Path program = CondaPackage.install("mongodb", "8").resolve("mongod");
    int port = LoopbackPort.free();
    Path output = home.resolve("mongod.log");
    server =
        new ProcessBuilder(
                program.toString(),
                "--auth",
                "--bind_ip=127.0.0.1",
                "--port=" + port,
                "--nounixsocket",
                "--wiredTigerCacheSizeGB=0.25",
                "--dbpath=" + Files.createDirectory(home.resolve("data")))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    eventually(() -> assertThat(output).content().contains("Waiting for connections"));
    try (MongoClient first = MongoClients.create("mongodb://127.0.0.1:" + port)) {
      first
          .getDatabase("admin")
          .runCommand(Document.parse("{createUser: 'owner', pwd: 'key', roles: ['root']}"));
    }
    owner = MongoClients.create("mongodb://owner:key@127.0.0.1:" + port);
    run("{createUser: 'shop', pwd: 'p@ss', roles: ['readWrite']}");
    connect(owner, port, "shop:p%40ss@");
  }

  @AfterAll
  static void stopServer() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
    }
  }

  private static void run(String command) {
    owner.getDatabase("logs").runCommand(Document.parse(command));
  }

  @Test
  void eventsWaitUntilTheUserExists() {
    assertEventsWait(
        "late", "authenticating", "{createUser: 'late', pwd: 'hunter2', roles: ['readWrite']}");
  }

  @Test
  void eventsWaitUntilTheUserMayWrite() {
    run("{createUser: 'reader', pwd: 'hunter2', roles: ['read']}");
    assertEventsWait(
        "reader", "not authorized", "{grantRolesToUser: 'reader', roles: ['readWrite']}");
  }

  private void assertEventsWait(String user, String reason, String remedy) {
    startRemote(into(user).replace("shop:p%40ss", user + ":hunter2"));
    logNumbers(0, 10);
    outage.await(reason);
    run(remedy);
    eventually(() -> assertAccounts("remote", 10, 0, 0));
    assertThat(documents(user)).hasSize(10);
  }

  @Test
  void aDocumentThatTheValidatorRefusesFailsAlone() {
    run("{create: 'validated', validator: {message: {$ne: '3'}}}");
    startRemote(into("validated"));
    logNumbers(0, 10);
    eventually(() -> assertAccounts("remote", 9, 0, 1));
    assertThat(documents("validated")).hasSize(9);
  }

  @Test
  void aTimeSeriesTakesTheEventsTime() {
    run("{create: 'series', timeseries: {timeField: 'timestamp'}}");
    startRemote(into("series"));
    logNumbers(0, 10);
    eventually(() -> assertAccounts("remote", 10, 0, 0));
    assertThat(documents("series")).hasSize(10);
  }
}
