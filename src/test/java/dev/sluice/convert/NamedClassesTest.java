package dev.sluice.convert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The clients of Kafka and JPA are on the class path here, so their checks could load classes. */
class NamedClassesTest extends ConvertFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        <configuration>
          <conversionRule conversionWord='own' class='shop.Named'/>
          <appender name='a' class='com.github.danielwegener.logback.kafka.KafkaAppender'>
            <encoder class='shop.Named'/><topic>logs</topic>
            <producerConfig>bootstrap.servers=broker.invalid:9092</producerConfig>
            <producerConfig>partitioner.class=shop.Named</producerConfig>
          </appender>
          <root><appender-ref ref='a'/></root>
        </configuration>
        """,
        """
        <Configuration packages='shop.Named'><Appenders>
          <Kafka name='a' topic='logs'><PatternLayout/>
            <Property name='bootstrap.servers'>broker.invalid:9092</Property>
            <Property name='interceptor.classes'>shop.Named</Property>
            <Property name='metric.reporters'>shop.Named</Property>
          </Kafka>
          <JPA name='b' persistenceUnitName='logs' entityClassName='shop.Named'/>
        </Appenders><Loggers><Root><AppenderRef ref='a'/><AppenderRef ref='b'/></Root></Loggers></Configuration>
        """,
        """
        log4j.rootLogger=INFO, a, b
        log4j.appender.a=shop.Named
        log4j.appender.b=org.apache.log4j.jdbc.JDBCAppender
        log4j.appender.b.URL=jdbc:h2:mem:logs
        log4j.appender.b.driver=shop.Named
        log4j.appender.b.sql=INSERT INTO logs (text) VALUES ('%m')
        """,
        "writer=shop.Named\nexception=shop.Named\nprovider=shop.Named"
      })
  void noClassThatTheFileNamesIsLoaded(String config) {
    List<String> asked = new ArrayList<>();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread()
        .setContextClassLoader(
            new ClassLoader(before) {
              @Override
              public Class<?> loadClass(String name) throws ClassNotFoundException {
                asked.add(name);
                return super.loadClass(name);
              }
            });
    try {
      assertThat(convert(config).yaml()).contains("shop.Named");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
    assertThat(asked).doesNotContain("shop.Named");
  }
}
