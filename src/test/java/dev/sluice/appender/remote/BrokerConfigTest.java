package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Product;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code check} says of the appenders for message brokers. None of these is started. */
class BrokerConfigTest extends RemoteFixture {
  private static final String ARTEMIS =
      "factoryClass: org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory";

  private static String appender(String options) {
    return "appenders: [{" + options.replace("ARTEMIS", ARTEMIS) + "}]";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type: redis, key: k, maxLength: 5                          | dataType: stream
          type: redis, key: k, user: shop                            | needs a "password"
          type: redis, key: k, password: hunter2, caFile: ca.pem     | tls: true
          type: redis, key: k, host: "cache:6379"                    | its own option
          type: flume, headers: {level: "%nope"}                     | nope
          type: zeromq                                               | either "bind" or "connect"
          type: zeromq, bind: "ipc://logs"                           | a TCP endpoint
          type: zeromq, connect: "tcp://*:5556"                      | must name a host
          type: jms, queue: q, connectionFactory: "ldap://x/y"       | local name
          type: jms, queue: q, topic: t, connectionFactory: f        | either "queue" or "topic"
          type: jms, queue: q, factoryClass: java.io.FileWriter      | no jakarta.jms.ConnectionFactory
          type: jms, queue: q, factoryClass: com.example.Missing     | add the broker's client
          type: jms, queue: q, ARTEMIS, properties: {clientIDD: a}   | did you mean "clientID"
          type: jms, queue: q, ARTEMIS, properties: {callTimeout: a} | of the type long
          """)
  void aMistakeIsNamed(String options, String hint) {
    assertThat(report(appender(options))).contains(hint).doesNotContain("hunter2");
  }

  @Test
  void aMissingClientIsNamed() throws Exception {
    Files.writeString(
        dir.resolve("app.yml"),
        """
        logging:
          appenders:
            - {type: kafka, topic: t, bootstrapServers: ["b:1"]}
            - {type: redis, key: k}
            - {type: jms, queue: q, factoryClass: com.example.Factory}
            - {type: zeromq, connect: "tcp://b:1"}
            - {type: flume}
        """);
    String classPath = Product.classPathWith(ChildJvm.classPath(jar -> jar.startsWith("picocli")));
    ChildJvm check =
        new ChildJvm(
            dir,
            builder -> {},
            List.of("-cp", classPath, "dev.sluice.cli.Main", "check", "app.yml"));

    assertThat(check.exitCode()).isOne();
    assertThat(check.stdout() + check.stderr())
        .contains(
            "org.apache.kafka:kafka-clients",
            "redis.clients:jedis",
            "jakarta.jms:jakarta.jms-api",
            "org.zeromq:jeromq",
            "org.apache.flume:flume-ng-sdk");
  }
}
