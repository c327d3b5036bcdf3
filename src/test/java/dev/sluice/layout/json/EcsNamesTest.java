package dev.sluice.layout.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.Json;
import dev.sluice.testing.LoggingFixture;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class EcsNamesTest extends LoggingFixture {
  private JsonNode line() {
    return Json.parse(output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          user                  | _user
          source                | __source
          _id                   | __id
          http.request          | _http_request
          client.geo            | _client_geo
          process.thread        | _process_thread
          message               | _message
          log.level             | _log_level
          message.id            | _message_id
          tags.first            | _tags_first
          user.name.first       | _user_name_first
          a..b                  | _a__b
          a.                    | _a_
          ''                    | _
          user.name             | user.name
          user.hash             | user.hash
          threat.indicator.url  | _threat_indicator_url
          http.request.method   | http.request.method
          user.basket.total     | user.basket.total
          order.id              | order.id
          """)
  void aNameIsWrittenTheSameFromEverySource(String name, String written) {
    startFile("layout: ecs");
    log.atInfo().addKeyValue(name, "value").log("a");
    MDC.put(name, "value");
    log.info("b");
    assertThat(output().lines())
        .hasSize(2)
        .allSatisfy(line -> assertThat(Json.parse(line).path(written).asText()).isEqualTo("value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          client.ip                 | 192.0.2.7            | unknown
          client.ip                 | 2001:db8::7          | 192.0.2.7:443
          source.nat.ip             | ::1                  | 192.0.2.256
          url.port                  | 443                  | https
          event.duration            | 12.5                 | 12ms
          event.severity            | 3                    | high
          http.response.status_code | 404                  | 99999999999999999999
          event.start               | 2024-05-06T07:08:09Z | 2024-05-06 07:08:09
          file.created              | 1714979289000        | 2024-02-30
          """)
  void aFieldWithATypeTakesOnlyValuesOfThatType(String name, String fitting, String other) {
    startFile("layout: ecs");
    log.atInfo().addKeyValue(name, fitting).log("a");
    MDC.put(name, other);
    log.info("b");
    List<String> lines = output().lines().toList();
    assertThat(Json.parse(lines.get(0)).path(name).asText()).isEqualTo(fitting);
    assertThat(Json.parse(lines.get(1)).has(name)).isFalse();
    assertThat(Json.parse(lines.get(1)).path("_" + name.replace('.', '_')).asText())
        .isEqualTo(other);
  }

  @Test
  void aPatternMayFillAFieldWithAType() {
    startFile("layout: {type: ecs, fields: {client.port: '%X{port}'}}");
    MDC.put("port", "443");
    log.info("a");
    assertThat(Json.parse(output()).path("client.port").asInt()).isEqualTo(443);
  }

  @Test
  void theFieldsOfALineAgreeOnWhatIsAnObject() {
    startFile("layout: {type: ecs, additionalFields: {shop.id: 1}}");
    MDC.put("order", "a");
    MDC.put("shop", "b");
    log.atInfo()
        .addKeyValue("order.id", "c")
        .addKeyValue("cart.id", "d")
        .addKeyValue("cart", "e")
        .addKeyValue("id", "f")
        .addKeyValue("id", "g")
        .log("event");
    JsonNode line = line();
    assertThat(
            Stream.of("order", "_shop", "_order_id", "cart.id", "_cart", "id", "__id")
                .map(key -> line.path(key).asText()))
        .containsExactly("a", "b", "c", "d", "e", "f", "g");
  }

  @Test
  void anObjectKeepsItsNameIfAllInsideItFits() {
    startFile("layout: ecs");
    log.atInfo()
        .addKeyValue("user", Map.of("name", "ann"))
        .addKeyValue("host", Map.of("os", "linux"))
        .addKeyValue("url.path", List.of(Map.of("a", 1)))
        .addKeyValue("log", Map.of("level", "forged"))
        .log("event");
    assertThat(line().fieldNames()).toIterable().endsWith("user", "_host", "_url_path", "_log");
  }

  @Test
  void aConfigsFieldIsRenamedWithAWarning() {
    startFile(
        "layout: {type: ecs, fields: {user: '%p', message: '<%m>'},"
            + " additionalFields: {host: web-1, service: {version: 2}, ecs.version: 8.11.0}}");
    log.info("event");
    JsonNode line = line();
    assertThat(
            Stream.of("/_user", "/message", "/_host", "/service/version", "/ecs.version")
                .map(path -> line.at(path).asText()))
        .containsExactly("INFO", "<event>", "web-1", "2", "8.11.0");
    assertThat(line.fieldNames()).toIterable().doesNotContain("user", "host");
    assertThat(String.join("\n", status))
        .contains("\"user\" is written as \"_user\"", "\"host\" is written as \"_host\"");
  }
}
