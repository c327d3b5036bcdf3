package dev.sluice.layout.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.Json;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** Each form against what its specification requires. */
class FormsTest extends LoggingFixture {
  private JsonNode write(String layout) throws IOException {
    startFile("layout: " + layout);
    MDC.put("trace_id", "4bf92f3577b34da6a3ce929d0e0e4736");
    MDC.put("span_id", "00f067aa0ba902b7");
    MDC.put("id", "7");
    log.atWarn()
        .addMarker(MarkerFactory.getMarker("AUDIT"))
        .addKeyValue("order items", List.of(1, 2))
        .addKeyValue("error", "plain")
        .setCause(new IOException("refused"))
        .log("a \"b\"\nc");
    assertThat(output().lines()).hasSize(1);
    return Json.parse(output().replace("\0", ""));
  }

  @Test
  void ecs() throws IOException {
    JsonNode event = write("{type: ecs, serviceName: shop, caller: true}");
    assertThat(event.fieldNames())
        .toIterable()
        .startsWith("@timestamp", "log.level", "message", "ecs.version")
        .doesNotContain("error");
    assertThat(event.get("@timestamp").asText()).isEqualTo("2031-03-04T05:06:07.089Z");
    assertThat(event.get("error.type").asText()).isEqualTo("java.io.IOException");
    assertThat(event.get("error.stack_trace").asText())
        .startsWith("java.io.IOException: refused\n\tat ");
    assertThat(event.get("log.origin.file.line").isInt()).isTrue();
    assertThat(event.get("service.name").asText()).isEqualTo("shop");
    assertThat(event.get("tags")).hasToString("[\"AUDIT\"]");
  }

  @Test
  void logstash() throws IOException {
    JsonNode event = write("logstash");
    assertThat(event.fieldNames())
        .toIterable()
        .contains(
            "@timestamp",
            "@version",
            "message",
            "logger_name",
            "thread_name",
            "level",
            "level_value",
            "stack_trace",
            "tags",
            "trace_id");
    assertThat(event.get("@version").textValue()).isEqualTo("1");
    assertThat(event.get("level_value").intValue()).isEqualTo(30_000);
    assertThat(event.get("message").asText()).isEqualTo("a \"b\"\nc");
  }

  @Test
  void gelf() throws IOException {
    JsonNode event =
        write("{type: gelf, host: web-1, nullDelimiter: true, additionalFields: {beta: true}}");
    Set<String> standard =
        Set.of("version", "host", "short_message", "full_message", "timestamp", "level");
    assertThat(output())
        .endsWith("}\0")
        .contains(
            "\"version\":\"1.1\"",
            "\"timestamp\":1930367167.089",
            "\"level\":4",
            "\"_order_items\":");
    assertThat(event.fieldNames())
        .toIterable()
        .containsAll(standard)
        .doesNotContain("_id")
        .allMatch(name -> standard.contains(name) || name.matches("_[\\w.-]+"));
    assertThat(event).allMatch(value -> value.isTextual() || value.isNumber());
  }

  @Test
  void gcp() throws IOException {
    JsonNode event = write("{type: gcp, projectId: shop, caller: true}");
    assertThat(event.get("severity").asText()).isEqualTo("WARNING");
    assertThat(event.get("time").asText()).isEqualTo("2031-03-04T05:06:07.089Z");
    assertThat(event.get("logging.googleapis.com/trace").asText())
        .isEqualTo("projects/shop/traces/4bf92f3577b34da6a3ce929d0e0e4736");
    assertThat(event.get("logging.googleapis.com/spanId").asText()).isEqualTo("00f067aa0ba902b7");
    assertThat(event.get("logging.googleapis.com/sourceLocation").get("line").isTextual()).isTrue();
    assertThat(event.has("stack_trace")).isTrue();
  }

  @Test
  void gcpWithoutAProjectHasTheBareTraceId() throws IOException {
    MDC.put("trace_flags", "02");
    JsonNode event = write("gcp");
    assertThat(event.get("logging.googleapis.com/trace").asText()).isEqualTo(MDC.get("trace_id"));
    assertThat(event.get("logging.googleapis.com/trace_sampled")).hasToString("false");
  }

  @Test
  void anMdcKeyWithTheFormsOwnNameForAnIdKeepsIt() throws IOException {
    MDC.put("trace.id", "given");
    JsonNode event = write("ecs");
    assertThat(event.get("trace.id").asText()).isEqualTo("given");
    assertThat(event.has("_trace.id")).isFalse();
    assertThat(event.get("span.id").asText()).isEqualTo("00f067aa0ba902b7");
  }

  @Test
  void freeFieldsComeFromPatterns() throws IOException {
    JsonNode event =
        write(
            "{type: json, includes: [level], fields: {where: '%logger{0}.%M', line: '%m', absent:"
                + " '%X{none}'}}");
    assertThat(event)
        .hasToString(
            "{\"level\":\"WARN\",\"where\":\"OrderService.write\",\"line\":\"a \\\"b\\\"\\nc\"}");
  }
}
