package dev.sluice.testing;

import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.test.KafkaClusterTestKit;
import org.apache.kafka.common.test.TestKitNodes;

/** A real broker in this JVM, on a loopback port. */
public final class KafkaBroker {
  private KafkaBroker() {}

  /** Starts one, with topics of one partition. */
  public static KafkaClusterTestKit start(String... topics) throws Exception {
    return start(Map.of(), topics);
  }

  /** The same, with further settings for the broker. */
  public static KafkaClusterTestKit start(Map<String, String> settings, String... topics)
      throws Exception {
    KafkaClusterTestKit cluster =
        new KafkaClusterTestKit.Builder(
                new TestKitNodes.Builder()
                    .setNumBrokerNodes(1)
                    .setNumControllerNodes(1)
                    .setPerServerProperties(Map.of(0, settings))
                    .build())
            .build();
    cluster.format();
    cluster.startup();
    cluster.waitForReadyBrokers();
    try (Admin admin = cluster.admin()) {
      admin
          .createTopics(
              Arrays.stream(topics).map(topic -> new NewTopic(topic, 1, (short) 1)).toList())
          .all()
          .get();
    }
    return cluster;
  }

  /** Runs one with the topic "logs", prints its address, and stops it when the input ends. */
  public static void main(String[] args) throws Exception {
    try (KafkaClusterTestKit cluster = start("logs")) {
      System.out.println(cluster.bootstrapServers());
      System.in.readAllBytes();
    }
    System.exit(0);
  }
}
