package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaPropertiesTest extends RemoteFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          acks: 1, enable.idempotence: true                                   | acks: all
          retries: 0, enable.idempotence: true                                | retries above 0
          max.in.flight.requests.per.connection: 10, enable.idempotence: true | at most 5
          delivery.timeout.ms: 5000, request.timeout.ms: 6000                 | delivery.timeout.ms must
          delivery.timeout.ms: 5000, linger.ms: 5000                          | delivery.timeout.ms must
          batch.size: 100000, buffer.memory: 50000                            | batch.size must
          max.block.ms: 0                                                     | too little time
          security.protocol: SASL_SSL                                         | sasl.jaas.config
          security.protocol: SSL, ssl.keystore.location: client.jks           | ssl.keystore.password
          security.protocol: SSL, ssl.truststore.password: hunter2            | ssl.truststore.location
          interceptor.classes: com.example.Missing                            | could not be found
          """)
  void propertiesThatClashGetAWarning(String properties, String hint) {
    String appender =
        "type: kafka, topic: t, bootstrapServers: ['b:1'], properties: {" + properties + "}";

    assertThat(config("appenders: [{" + appender + "}]").warnings())
        .singleElement()
        .asString()
        .contains(hint);
  }
}
