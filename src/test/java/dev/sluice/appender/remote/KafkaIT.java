package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Json;
import dev.sluice.testing.KafkaBroker;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.test.KafkaClusterTestKit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

@Tag("system")
class KafkaIT extends DeliveryContract {
  private static KafkaClusterTestKit cluster;
  private static Relay relay;

  private String timeout;

  /** Clients go on to the address that a broker advertises, so that must be the relay's. */
  @BeforeAll
  static void startBroker() throws Exception {
    CompletableFuture<Integer> port = new CompletableFuture<>();
    relay = new Relay(port::join);
    cluster =
        KafkaBroker.start(
            Map.of(
                "advertised.listeners",
                "EXTERNAL://127.0.0.1:" + relay.port(),
                // The tests' clock is years ahead.
                "log.message.timestamp.after.max.ms",
                Long.toString(Long.MAX_VALUE)));
    port.complete(URI.create("tcp://" + cluster.bootstrapServers()).getPort());
    for (String topic : List.of("contract", "keyed", "quiet", "outage", "fitted", "large")) {
      createTopic(topic, 1, Map.of());
    }
  }

  @AfterAll
  static void stopBroker() throws Exception {
    cluster.close();
    relay.close();
  }

  @BeforeEach
  void noticeAnOutageSoon(TestInfo test) {
    timeout = test.getDisplayName().matches("(eventsWaitThrough|aSpool).*") ? ", timeout: 4s" : "";
  }

  private static void createTopic(String name, int partitions, Map<String, String> settings)
      throws Exception {
    try (var admin = cluster.admin()) {
      admin
          .createTopics(List.of(new NewTopic(name, partitions, (short) 1).configs(settings)))
          .all()
          .get();
    }
  }

  @Override
  String options() {
    return kafka("contract") + ", logFormat: '%m'" + timeout;
  }

  @Override
  List<String> stored() {
    return values("contract");
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Override
  String poison() {
    return "x".repeat(2 << 20);
  }

  private static List<String> values(String topic) {
    return read(topic).stream().map(ConsumerRecord::value).toList();
  }

  private static String kafka(String topic) {
    return "type: kafka, topic: "
        + topic
        + ", bootstrapServers: ['127.0.0.1:"
        + relay.port()
        + "']";
  }

  private static List<ConsumerRecord<String, String>> read(String topic) {

    List<ConsumerRecord<String, String>> all = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers",
                cluster.bootstrapServers(),
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                "10"),
            new StringDeserializer(),
            new StringDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(each -> new TopicPartition(topic, each.partition()))
              .toList();
      consumer.assign(partitions);
      long total = consumer.endOffsets(partitions).values().stream().mapToLong(end -> end).sum();
      while (all.size() < total) {
        consumer.poll(Duration.ofMillis(100)).forEach(all::add);
      }
    }
    return all;
  }

  @Test
  void recordsHaveKeysAndOneThatIsTooLargeFailsAlone() throws IOException {
    startRemote(kafka("keyed") + ", key: '%X{tenant}', properties: {max.request.size: 5000}");
    log.info("no key");
    log.info("x".repeat(10_000));
    MDC.put("tenant", "acme");
    log.info(HOSTILE);
    stop();
    assertAccounts("remote", 2, 0, 1);
    List<ConsumerRecord<String, String>> records = read("keyed");
    assertThat(records).extracting(ConsumerRecord::key).containsExactly(null, "acme");
    assertThat(Json.parse(records.get(1).value()).get("message").asText()).isEqualTo(HOSTILE);
  }

  @Test
  void anInvalidRecordDoesNotTakeItsNeighboursAlong() throws Exception {
    createTopic("compact", 3, Map.of("cleanup.policy", "compact"));
    startRemote(kafka("compact") + ", key: '%X{key}'");
    for (int n = 0; n < 20; n++) {
      MDC.put("key", n == 10 ? "" : "k" + n);
      log.info("needs a key");
    }

    eventually(() -> assertAccounts("remote", 19, 0, 1));
    assertThat(read("compact")).hasSize(19);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theClientsOwnLoggingGoesToOtherAppendersOnly(boolean async) {
    start(
        "level: 'OFF'\n"
            + "loggers: {com.example: INFO, org.apache.kafka.clients.producer: TRACE}\n"
            + "appenders: [{name: remote, "
            + kafka("quiet")
            + ", async: "
            + async
            + "}, "
            + file("out", "logFormat: '%c%n'")
            + "]");
    log.info("mine");
    eventually(() -> assertThat(count("remote", "written")).isPositive());
    assertThat(output()).contains("KafkaProducer", "Sender");
    assertAccounts("remote", 1, 0, 0);
  }

  @Test
  void whatTheApplicationsOwnKafkaClientsLogIsSent() {
    start(
        "level: 'OFF'\nloggers: {com.example: INFO, org.apache.kafka.mine: INFO}\n"
            + "appenders: [{name: remote, async: false, "
            + kafka("quiet")
            + "}]");
    log.info("mine");
    LoggerFactory.getLogger("org.apache.kafka.mine").info("on the thread that has just written");
    stop();
    assertAccounts("remote", 2, 0, 0);
  }

  @Test
  void noEventIsMissingAfterAnOutageAndARestart() throws Exception {
    var broker = cluster.brokers().values().iterator().next();
    logThroughAnOutage(
        kafka("outage") + ", logFormat: '%m', timeout: 2s", broker::shutdown, broker::startup);
    assertNumbers(read("outage").stream().map(ConsumerRecord::value), EVENTS);
  }

  @Test
  void aRecordHasItsEventsTime() throws Exception {
    createTopic("timed", 1, Map.of());
    startRemote(kafka("timed"));
    log.info("now");
    eventually(() -> assertAccounts("remote", 1, 0, 0));

    assertThat(read("timed")).extracting(ConsumerRecord::timestamp).containsExactly(clock.millis());
  }

  @Test
  void anEventWhoseTimeTheTopicRefusesArrivesWithTheTimeOfSending() throws Exception {
    createTopic(
        "recent",
        1,
        Map.of(
            "message.timestamp.before.max.ms",
            "3600000",
            "message.timestamp.after.max.ms",
            "3600000"));
    startRemote(kafka("recent") + ", logFormat: '%m'");
    Instant now = Instant.now();
    List<Instant> times =
        List.of(
            now.minus(Duration.ofDays(2)),
            now.minusSeconds(60),
            now.plus(Duration.ofDays(2)),
            now.minus(Duration.ofDays(1)));
    for (Instant time : times) {
      clock.set(time.toString());
      log.info(time.toString());
    }
    eventually(() -> assertAccounts("remote", 4, 0, 0));

    assertThat(values("recent"))
        .containsExactlyInAnyOrderElementsOf(times.stream().map(Instant::toString).toList());
    assertThat(read("recent"))
        .extracting(ConsumerRecord::timestamp)
        .containsOnlyOnce(times.get(1).toEpochMilli())
        .filteredOn(time -> time >= now.toEpochMilli())
        .hasSize(3);
    awaitStatus("refuses the times");
  }

  @Test
  void aLargeEventIsCutToFitTheBrokersDefault() {
    startRemote(kafka("large") + ", key: '%c', logFormat: '%m'");
    log.info("x".repeat(2 << 20));

    eventually(() -> assertAccounts("remote", 1, 0, 0));
    assertThat(values("large").get(0))
        .hasSizeGreaterThan(800_000)
        .endsWith("[cut by maxEventSize]");
  }

  @Test
  void aRecordOverItsTopicsLimitFailsAlone() throws Exception {
    createTopic("small", 1, Map.of("max.message.bytes", "3000"));
    startRemote(kafka("small") + ", logFormat: '%m'");
    logNumbers(0, 500);
    log.info("x".repeat(5000));
    logNumbers(500, 520);

    eventually(() -> assertAccounts("remote", 520, 0, 1));
    assertNumbered(values("small").stream().map(number -> "0 " + number), 1, 520);
  }

  @Test
  void aTopicThatRefusesAllAlikeLosesNothing() throws Exception {
    createTopic("strict", 1, Map.of("cleanup.policy", "compact"));
    startRemote(kafka("strict") + ", logFormat: '%m', " + SPOOL);
    logNumbers(0, 10);
    awaitStatus("is down");
    assertThat(count("remote", "failed")).isZero();

    try (var admin = cluster.admin()) {
      var change =
          new AlterConfigOp(new ConfigEntry("cleanup.policy", "delete"), AlterConfigOp.OpType.SET);
      admin
          .incrementalAlterConfigs(
              Map.of(new ConfigResource(ConfigResource.Type.TOPIC, "strict"), List.of(change)))
          .all()
          .get();
    }
    eventually(() -> assertAccounts("remote", 10, 0, 0));
    assertThat(values("strict")).hasSize(10).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delivery.timeout.ms: 5000",
        "delivery.timeout.ms: 9000, request.timeout.ms: 9000",
        "max.in.flight.requests.per.connection: 10",
        "buffer.memory: 200000",
        "acks: 1"
      })
  void theDefaultsGiveWayToTheConfigsProperties(String properties) {
    String options = kafka("fitted") + ", properties: {" + properties + "}";
    assertThat(config("appenders: [{" + options + "}]").warnings()).isEmpty();

    startRemote(options);
    log.info("hello");
    eventually(() -> assertAccounts("remote", 1, 0, 0));
  }
}
