package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClients;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The server is a stand-in that speaks MongoDB's protocol, so that every build has one. */
class MongoDbTest extends MongoDbContract {
  private static MongoServer server;

  @BeforeAll
  static void startServer() {
    server = new MongoServer(new MemoryBackend());
    server.bind("127.0.0.1", 0);
    int port = server.getLocalAddress().getPort();
    connect(MongoClients.create("mongodb://127.0.0.1:" + port), port, "");
  }

  @AfterAll
  static void stopServer() {
    server.shutdownNow();
  }

  @Test
  void tlsVerifiesTheServer() throws Exception {
    Identity identity = Identity.create(dir);
    char[] password = Identity.PASSWORD.toCharArray();
    KeyStore store = KeyStore.getInstance(identity.store().toFile(), password);
    MongoServer secure = new MongoServer(new MemoryBackend());
    secure.enableSsl(
        (PrivateKey) store.getKey("a", password),
        null,
        (X509Certificate) store.getCertificate("a"));
    secure.bind("127.0.0.1", 0);
    String options =
        "type: mongodb, url: 'mongodb://localhost:%d/?tls=true', database: logs, collection: c"
            .formatted(secure.getLocalAddress().getPort());
    try {
      startRemote(options + ", caFile: " + identity.certificate());
      log.info("trusted");
      eventually(() -> assertAccounts("remote", 1, 0, 0));
      stop();
      startRemote(options + ", timeout: 1s, " + SPOOL);
      log.info("not trusted");
      outage.await("not trusted");
      assertThat(count("remote", "written")).isZero();
      stop();
    } finally {
      secure.shutdownNow();
    }
  }
}
