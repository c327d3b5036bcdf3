package dev.sluice.convert.internal.logback;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class LogstashFieldsTest extends LogbackFixture {
  private static String config(String encoder, String content) {
    return xml(
        "<appender name='out' class='~core.FileAppender'><file>DIR/out.log</file><encoder"
            + " class='net.logstash.logback.encoder."
            + encoder
            + "'>"
            + content
            + "</encoder></appender>"
            + ROOT);
  }

  private String lineOf(String config) {
    assertThat(differences(config)).anyMatch(each -> each.contains("compare their fields"));
    start(LoggingConfig.parse(convert(config).yaml()));
    MDC.put("user", "ann");
    MDC.put("token", "t-1");
    log.info("placed");
    return output().strip();
  }

  @Test
  void anEncoderKeepsItsNamesAndItsChoiceOfMdcKeys() {
    String config =
        config(
            "LogstashEncoder",
            """
            <includeMdcKeyName>user</includeMdcKeyName><timestampPattern>yyyy</timestampPattern>
            <fieldNames><message>text</message><thread>[ignore]</thread><uuid>id</uuid></fieldNames>
            """);

    assertThat(lineOf(config))
        .contains(
            "\"@timestamp\":\"2031\"", "\"text\":\"placed\"", "\"user\":\"ann\"", "logger_name")
        .doesNotContain("token", "thread");
    assertThat(differences(config)).anyMatch(each -> each.contains("the name for uuid"));
  }

  @Test
  void aPatternAloneIsTheWholeObject() {
    assertThat(
            lineOf(
                config(
                    "LoggingEventCompositeJsonEncoder",
                    "<providers><pattern><pattern>{\"says\":"
                        + " \"%m\"}</pattern></pattern></providers>")))
        .isEqualTo("{\"says\":\"placed\"}");
  }

  @Test
  void aTimestampStandsBesideThePattern() {
    assertThat(
            lineOf(
                config(
                    "LoggingEventCompositeJsonEncoder",
                    """
                    <providers><timestamp><fieldName>at</fieldName><timeZone>UTC</timeZone></timestamp>
                    <pattern><pattern>{"says": "%m"}</pattern></pattern></providers>
                    """)))
        .matches("\\{\"at\":\"2031-[-\\d]+T[\\d:.]+Z\",\"says\":\"placed\"}");
  }
}
