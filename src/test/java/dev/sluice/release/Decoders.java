package dev.sluice.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.Json;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the messages in each protocol's bytes. What is malformed fails, or stays in a message. */
final class Decoders {
  private Decoders() {}

  static List<String> lines(byte[] bytes) {
    return new String(bytes, UTF_8).lines().toList();
  }

  static List<String> rfc3164(byte[] bytes) {
    return after("<13[14]>Mar  \\d 12:00:00 \\S+ ", bytes);
  }

  static List<String> rfc5424(byte[] bytes) {
    return after("<13[14]>1 \\S+T12:00:00.000Z \\S+ \\S+ \\d+ - - ", bytes);
  }

  private static List<String> after(String header, byte[] bytes) {
    assertThat(lines(bytes)).allMatch(line -> line.matches(header + ".*"), header);
    return lines(bytes).stream().map(line -> line.replaceFirst(header, "")).toList();
  }

  static List<String> countedRfc5424(byte[] bytes) {
    String octets = new String(bytes, ISO_8859_1);
    List<String> messages = new ArrayList<>();
    for (int at = 0; at < bytes.length; ) {
      int start = octets.indexOf(' ', at) + 1;
      assertThat(start).as("the end of a record's count").isPositive();
      at = start + Integer.parseInt(octets.substring(at, start - 1));
      messages.addAll(rfc5424(Arrays.copyOfRange(bytes, start, at)));
    }
    return messages;
  }

  static List<String> ndjson(byte[] bytes) {
    return lines(bytes).stream().map(line -> Json.parse(line).path("message").asText()).toList();
  }

  static List<String> jsonArray(byte[] bytes) {
    List<String> messages = new ArrayList<>();
    Json.parse(new String(bytes, UTF_8))
        .forEach(each -> messages.add(each.path("message").asText()));
    return messages;
  }

  static List<String> loki(byte[] bytes) {
    List<String> messages = new ArrayList<>();
    for (JsonNode stream : Json.parse(new String(bytes, UTF_8)).path("streams")) {
      assertThat(stream.at("/stream/job").asText()).isEqualTo("shop");
      stream.path("values").forEach(entry -> messages.add(entry.path(1).asText()));
    }
    return messages;
  }

  static List<String> otlp(byte[] bytes) throws IOException {
    return ExportLogsServiceRequest.parseFrom(bytes).getResourceLogsList().stream()
        .flatMap(resource -> resource.getScopeLogsList().stream())
        .filter(scope -> scope.getScope().getName().equals("shop"))
        .flatMap(scope -> scope.getLogRecordsList().stream())
        .map(record -> record.getBody().getStringValue())
        .toList();
  }
}
