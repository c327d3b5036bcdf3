package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Json;
import dev.sluice.testing.KafkaBroker;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.test.KafkaClusterTestKit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

class KafkaIT extends RemoteFixture {
  private static KafkaClusterTestKit cluster;

  @BeforeAll
  static void startBroker() throws Exception {
    cluster = KafkaBroker.start("keyed", "quiet", "outage");
  }

  @AfterAll
  static void stopBroker() throws Exception {
    cluster.close();
  }

  private static String kafka(String topic) {
    return "type: kafka, topic: "
        + topic
        + ", bootstrapServers: ['"
        + cluster.bootstrapServers()
        + "']";
  }

  private static List<ConsumerRecord<String, String>> read(String topic) {
    TopicPartition partition = new TopicPartition(topic, 0);
    List<ConsumerRecord<String, String>> all = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers", cluster.bootstrapServers(), "auto.offset.reset", "earliest"),
            new StringDeserializer(),
            new StringDeserializer())) {
      consumer.assign(List.of(partition));
      long end = consumer.endOffsets(List.of(partition)).get(partition);
      while (consumer.position(partition) < end) {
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
    try (var admin = cluster.admin()) {
      admin
          .createTopics(
              List.of(
                  new org.apache.kafka.clients.admin.NewTopic("compact", 1, (short) 1)
                      .configs(Map.of("cleanup.policy", "compact"))))
          .all()
          .get();
    }
    startRemote(kafka("compact") + ", key: '%X{key}'");
    for (int n = 0; n < 20; n++) {
      MDC.put("key", n == 10 ? "" : "k" + n);
      log.info("needs a key");
    }
    stop();
    assertAccounts("remote", 19, 0, 1);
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
}
