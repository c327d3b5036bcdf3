package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexOptions;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.bson.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.MDC;

/** What MongoDB and its stand-in must both do. A unique index refuses the poison. */
abstract class MongoDbContract extends DeliveryContract {
  private static MongoClient client;
  private static Relay relay;
  private static String login;

  @RegisterExtension final OutageReasons outage = new OutageReasons();

  /** The login is empty, or {@code user:password@} of one who may write to the database logs. */
  static void connect(MongoClient owner, int port, String writer) {
    client = owner;
    login = writer;
    relay = new Relay(() -> port);
    collection("events")
        .createIndex(new Document("once", 1), new IndexOptions().unique(true).sparse(true));
    collection("events").insertOne(new Document("once", "poison").append("message", ""));
  }

  @AfterAll
  static void disconnect() {
    if (client != null) {
      relay.close();
      client.close();
      client = null;
    }
  }

  private static MongoCollection<Document> collection(String name) {
    return client.getDatabase("logs").getCollection(name);
  }

  static List<Document> documents(String collection) {
    return collection(collection).find().into(new ArrayList<>());
  }

  static String into(String collection) {
    return "type: mongodb, url: 'mongodb://%s127.0.0.1:%d/logs?serverSelectionTimeoutMS=1000', collection: %s"
        .formatted(login, relay.port(), collection);
  }

  @Override
  String options() {
    return into("events")
        + ", layout: {type: json, fields: {once: \"%replace(%m){'(?s)^t.*', ''}\"}}";
  }

  @Override
  List<String> stored() {
    return documents("events").stream().map(each -> each.getString("message")).toList();
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Test
  void aDocumentHasADateAndTheLayoutsTypes() {
    startRemote(into("typed"));
    log.atWarn()
        .addKeyValue("n", 7)
        .addKeyValue("big", 1L << 40)
        .addKeyValue("price", 1.5)
        .addKeyValue("paid", true)
        .log("sold");
    stop();
    Document document = documents("typed").get(0);
    assertThat(document)
        .containsEntry("timestamp", Date.from(clock.instant()))
        .containsEntry("level", "WARN")
        .containsEntry("n", 7)
        .containsEntry("big", 1L << 40)
        .containsEntry("price", 1.5)
        .containsEntry("paid", true);
    assertThat(document.getObjectId("_id").getTimestamp())
        .isEqualTo(clock.instant().getEpochSecond());
  }

  @Test
  void loggedKeysAreNeverOperatorsOrExtendedJson() {
    startRemote(into("keys") + ", layout: logstash");
    MDC.setContextMap(Map.of("_id", "mine", "$where", "1", "a\0b", "c", "timestamp", "soon"));
    log.atInfo().addKeyValue("when", Map.of("$date", 0)).log("{\"$oid\": \"x\"}");
    stop();
    assertThat(documents("keys").get(0))
        .containsEntry("@timestamp", Date.from(clock.instant()))
        .containsEntry("timestamp", "soon")
        .containsEntry("__id", "mine")
        .containsEntry("\uFF04where", "1")
        .containsEntry("a\uFFFDb", "c")
        .containsEntry("when", new Document("\uFF04date", 0))
        .containsEntry("message", "{\"$oid\": \"x\"}");
  }

  @Test
  void aLineThatOnlyLooksLikeJsonIsTheMessage() {
    startRemote(into("lines") + ", logFormat: '%m%n'");
    log.info("{\"admin\": true}");
    stop();
    assertThat(documents("lines").get(0))
        .containsOnlyKeys("_id", "timestamp", "message")
        .containsEntry("message", "{\"admin\": true}");
  }

  @Test
  void eventsThatAreSentAgainAreStoredOnce() throws Exception {
    beginOutage();
    startRemote(into("again") + ", " + SPOOL);
    logNumbers(0, 10);
    stop();
    endOutage();
    for (String spool : SpoolCopies.of(dir)) {
      startRemote(into("again") + ", " + spool);
      eventually(() -> assertAccounts("remote", 10, 0, 0));
      stop();
    }
    assertThat(documents("again")).hasSize(10);
  }

  @Test
  void theDriversOwnEventsStayOutAndItsThreadsEnd() {
    start(
        "level: 'OFF'\n"
            + "loggers: {com.example: INFO, org.mongodb.driver: INFO}\n"
            + "appenders: [{name: remote, "
            + into("quiet")
            + "}]");
    log.info("only");
    stop();
    assertAccounts("remote", 1, 0, 0);
    eventually(
        () ->
            assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().contains("sluice-remote")));
  }
}
