package dev.sluice.convert.internal.logback;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoteAppendersTest extends LogbackFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          net.logstash.logback.appender.LogstashTcpSocketAppender | <destination>a.invalid:5044</destination><ssl/> | type: tls;host: a.invalid;port: 5044;layout: logstash
          net.logstash.logback.appender.LogstashTcpSocketAppender | <destination>a.invalid:1,b.invalid:2</destination> | type: failover;host: b.invalid;port: 2
          net.logstash.logback.appender.LogstashUdpSocketAppender | <host>a.invalid</host><port>5140</port> | type: udp;port: 5140;layout: logstash
          de.siegmar.logbackgelf.GelfUdpAppender | <graylogHost>a.invalid</graylogHost> | type: udp;port: 12201;layout: gelf
          de.siegmar.logbackgelf.GelfTcpTlsAppender | <graylogHost>a.invalid</graylogHost><graylogPort>9</graylogPort> | type: tls;port: 9;layout: gelf
          com.github.danielwegener.logback.kafka.KafkaAppender | <topic>logs</topic><producerConfig>bootstrap.servers=a.invalid:1, b.invalid:2</producerConfig><producerConfig>acks=1</producerConfig> | topic: logs;["a.invalid:1", "b.invalid:2"];acks:
          com.github.loki4j.logback.Loki4jAppender | <http><url>http://a.invalid/push</url></http> | format: loki;http://a.invalid/push
          com.internetitem.logback.elasticsearch.ElasticsearchAppender | <url>http://a.invalid/_bulk</url><index>logs</index> | format: bulk;index: logs
          """)
  void theNearestAppenderStandsInAsADifference(String type, String content, String parts) {
    String config = "<appender name='out' class='" + type + "'>" + content + "</appender>" + ROOT;

    assertThat(flat(config)).contains(parts.split(";"));
    assertThat(differences(xml(config))).isNotEmpty().noneMatch(each -> each.contains("refuse"));
  }
}
