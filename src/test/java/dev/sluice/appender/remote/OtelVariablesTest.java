package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.appender.remote.HttpIntake.Reply;
import dev.sluice.appender.remote.HttpIntake.Request;
import dev.sluice.testing.ChildJvm;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OtelVariablesTest extends RemoteFixture {
  private final HttpIntake intake = new HttpIntake(request -> Reply.OK);

  @AfterEach
  void stopServer() {
    stop();
    intake.close();
    System.getProperties().keySet().removeIf(name -> name.toString().startsWith("otel."));
  }

  /** Logs one event in a JVM with these variables, and returns its status log. */
  private String run(String options, Map<String, String> variables) throws Exception {
    Files.writeString(
        dir.resolve("app.yml"),
        "logging: {appenders: [{type: http, format: otlp, async: false, " + options + "}]}");
    return new ChildJvm(
            dir,
            builder -> {
              builder.environment().keySet().removeIf(name -> name.startsWith("OTEL_"));
              builder.environment().putAll(variables);
            },
            ChildJvm.command(dir, HttpConnectionsTest.OneEvent.class, "-Dsluice.config=app.yml"))
        .succeed()
        .stderr();
  }

  private static Map<String, String> resource(Request request) throws IOException {
    return ExportLogsServiceRequest.parseFrom(request.body())
        .getResourceLogs(0)
        .getResource()
        .getAttributesList()
        .stream()
        .collect(Collectors.toMap(each -> each.getKey(), each -> each.getValue().getStringValue()));
  }

  @Test
  void theGeneralVariablesAreEnoughAndTheirHeadersStaySecret() throws Exception {
    intake.behaviour = request -> new Reply(401, "unknown key hunter2+x");
    String statusLog =
        run(
            "gzip: false",
            Map.of(
                "OTEL_EXPORTER_OTLP_ENDPOINT", intake.url() + "/otlp/",
                "OTEL_EXPORTER_OTLP_LOGS_ENDPOINT", "",
                "OTEL_EXPORTER_OTLP_HEADERS", "Authorization=Key%20hunter2+x, bad name=hunter2",
                "OTEL_SERVICE_NAME", "shop",
                "OTEL_RESOURCE_ATTRIBUTES", "service.name=other, team = a%2Cb,load=100%"));
    Request request = intake.requests.get(0);
    assertThat(request.target()).isEqualTo("/otlp/v1/logs");
    assertThat(request.headers().getFirst("Authorization")).isEqualTo("Key hunter2+x");
    assertThat(resource(request))
        .isEqualTo(Map.of("service.name", "shop", "team", "a,b", "load", "100%"));
    assertThat(statusLog).contains("unknown key ***", "is left out").doesNotContain("hunter2");
  }

  @Test
  void theVariablesForLogsWinOverTheGeneralOnes() throws Exception {
    run(
        "gzip: false",
        Map.of(
            "OTEL_EXPORTER_OTLP_ENDPOINT",
            intake.url() + "/general",
            "OTEL_EXPORTER_OTLP_LOGS_ENDPOINT",
            intake.url() + "/own",
            "OTEL_EXPORTER_OTLP_HEADERS",
            "a=general,b=general",
            "OTEL_EXPORTER_OTLP_LOGS_HEADERS",
            "a=own"));
    Request request = intake.requests.get(0);
    assertThat(request.target()).isEqualTo("/own");
    assertThat(Stream.of("a", "b").map(request.headers()::getFirst)).containsExactly("own", null);
  }

  @Test
  void theHeadersForOneEndpointDoNotGoToAnother() {
    System.setProperty("otel.exporter.otlp.endpoint", "https://vendor.invalid");
    System.setProperty("otel.exporter.otlp.headers", "api-key=hunter2");
    startRemote("type: http, format: otlp, url: '" + intake.url() + "/config'");
    log.info("event");
    stop();

    assertThat(intake.requests.get(0).headers().getFirst("api-key")).isNull();
  }

  @Test
  void theConfigWinsOverSystemProperties() throws IOException {
    System.setProperty("otel.exporter.otlp.logs.endpoint", intake.url() + "/property");
    System.setProperty("otel.exporter.otlp.headers", "a=property,b=property");
    System.setProperty("otel.service.name", "property");
    System.setProperty("otel.resource.attributes", "team=property");
    startRemote(
        "type: http, format: otlp, url: '"
            + intake.url()
            + "/config', headers: {A: config}, resource: {service.name: config}");
    log.info("event");
    stop();
    Request request = intake.requests.get(0);
    assertThat(request.target()).isEqualTo("/config");
    assertThat(Stream.of("a", "b").map(request.headers()::getFirst))
        .containsExactly("config", "property");
    assertThat(resource(request)).isEqualTo(Map.of("service.name", "config", "team", "property"));
  }
}
