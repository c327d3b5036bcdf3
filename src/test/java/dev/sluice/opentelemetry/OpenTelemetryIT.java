package dev.sluice.opentelemetry;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.Json;
import dev.sluice.testing.MavenClassPath;
import dev.sluice.testing.OtlpCollector;
import dev.sluice.testing.Product;
import io.opentelemetry.proto.logs.v1.LogRecord;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trace ids from the real SDK, and under the real Java agent. */
class OpenTelemetryIT {
  private static final String AGENT = "io.opentelemetry.javaagent:opentelemetry-javaagent:2.34.0";
  private static final String SDK = "io.opentelemetry:opentelemetry-sdk:1.68.0";

  /** The agent exports nothing, and asks no one where it runs. */
  private static final List<String> AGENT_OPTIONS =
      List.of(
          "-Dotel.logs.exporter=none",
          "-Dotel.traces.exporter=none",
          "-Dotel.metrics.exporter=none",
          "-Dotel.resource.providers.aws.enabled=false",
          "-Dotel.resource.providers.azure.enabled=false",
          "-Dotel.resource.providers.gcp.enabled=false",
          "-Dotel.java.enabled.resource.providers=io.opentelemetry.sdk.autoconfigure.EnvironmentResourceProvider");

  private static final String WITH_API =
      """
      import io.opentelemetry.api.trace.*;
      import io.opentelemetry.context.*;
      import io.opentelemetry.sdk.trace.SdkTracerProvider;
      import io.opentelemetry.sdk.trace.export.*;

      public class App {
        static volatile boolean wrapped;

        public static void main(String[] args) {
          org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger("shop");
          log.info("before");
          ContextStorage.addWrapper(storage -> { wrapped = true; return storage; });
          Span span = %s.spanBuilder("order").startSpan();
          try (Scope scope = span.makeCurrent()) {
            log.info("slf4j");
            dev.sluice.Log.info("static");
            java.util.logging.Logger.getLogger("shop").info("jul");
          }
          log.info("after");
          SpanContext ids = span.getSpanContext();
          System.out.print(ids.getTraceId() + " " + ids.getSpanId() + " " + ids.getTraceFlags() + " " + wrapped);
        }
      }
      """;

  @TempDir Path dir;

  @Test
  void withTheSdk() throws Exception {
    String[] printed =
        runWithApi(
            "SdkTracerProvider.builder().addSpanProcessor(SimpleSpanProcessor.create(SpanExporter.composite())).build().get(\"shop\")",
            List.of());
    assertThat(printed[3])
        .as("a storage wrapper still takes effect after a log call")
        .isEqualTo("true");
  }

  @Test
  void underTheAgent() throws Exception {
    runWithApi("io.opentelemetry.api.GlobalOpenTelemetry.getTracer(\"shop\")", agent());
  }

  @Test
  void underTheAgentWithoutTheApi() throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: console, logFormat: '%m [%X{trace_id}]"
            + " [%X{trace_flags}]%n'}]}");
    String app =
        """
        import java.net.*;

        public class App {
          public static void main(String[] args) throws Exception {
            org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger("shop");
            var server = com.sun.net.httpserver.HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
            server.createContext("/", exchange -> {
              log.info("served");
              System.err.println("parent " + exchange.getRequestHeaders().getFirst("traceparent"));
              exchange.sendResponseHeaders(204, -1);
            });
            server.start();
            new URL("http://127.0.0.1:" + server.getAddress().getPort()).openStream().close();
            server.stop(0);
            log.info("after");
          }
        }
        """;
    ChildJvm jvm = run(app, dir.toString(), agent(), Map.of());
    String[] parent =
        jvm.stderr()
            .lines()
            .filter(line -> line.startsWith("parent "))
            .findFirst()
            .orElseThrow()
            .split("-");
    assertThat(jvm.stdout().lines())
        .containsExactly("served [" + parent[1] + "] [" + parent[3] + "]", "after [] []");
  }

  private static List<String> agent() throws Exception {
    return Stream.concat(
            Stream.of("-javaagent:" + MavenClassPath.of(AGENT)), AGENT_OPTIONS.stream())
        .toList();
  }

  private String[] runWithApi(String tracer, List<String> options) throws Exception {
    // The example that the manual gives for exporting, with further appenders.
    StringBuilder config = new StringBuilder(Files.readString(Path.of("config-examples/otlp.yml")));
    Map.of(
            "pattern",
            "logFormat: '%m %X{trace_id} %X{span_id} %X{trace_flags}%n'",
            "json",
            "layout: json",
            "ecs",
            "layout: ecs",
            "logstash",
            "layout: logstash",
            "gelf",
            "layout: {type: gelf, host: h}",
            "gcp",
            "layout: {type: gcp, projectId: shop}")
        .forEach(
            (name, layout) ->
                config.append(
                    "    - {type: file, currentLogFilename: "
                        + name
                        + ".log, archive: false, "
                        + layout
                        + "}\n"));
    Files.writeString(dir.resolve("sluice.yml"), config);
    try (OtlpCollector collector = new OtlpCollector()) {
      ChildJvm jvm =
          run(
              WITH_API.formatted(tracer),
              dir + File.pathSeparator + MavenClassPath.of(SDK),
              options,
              Map.of(
                  "OTEL_EXPORTER_OTLP_ENDPOINT",
                  collector.endpoint(),
                  "OTEL_SERVICE_NAME",
                  "shop"));
      String[] printed = jvm.stdout().split(" ");
      assertThat(jvm.stderr()).doesNotContain("sluice WARN", "sluice ERROR");
      assertFiles(printed[0], printed[1], printed[2]);
      String ids = printed[0] + " " + printed[1] + " " + Integer.parseInt(printed[2], 16);
      assertThat(collector.serviceNames()).containsExactly("shop");
      assertThat(collector.records())
          .map(OpenTelemetryIT::summary)
          .containsExactly(
              "before   0", "slf4j " + ids, "static " + ids, "jul " + ids, "after   0");
      return printed;
    }
  }

  private static String summary(LogRecord record) {
    return String.join(
        " ",
        record.getBody().getStringValue(),
        hex(record.getTraceId()),
        hex(record.getSpanId()),
        Integer.toString(record.getFlags()));
  }

  private static String hex(ByteString id) {
    return HexFormat.of().formatHex(id.toByteArray());
  }

  private void assertFiles(String trace, String span, String flags) throws IOException {
    String ids = trace + " " + span + " " + flags;
    assertThat(Files.readAllLines(dir.resolve("pattern.log")))
        .containsExactly("before   ", "slf4j " + ids, "static " + ids, "jul " + ids, "after   ");
    assertForm("json", ids, "/mdc/trace_id", "/mdc/span_id", "/mdc/trace_flags");
    assertForm("logstash", ids, "/trace_id", "/span_id", "/trace_flags");
    assertForm("gelf", ids, "/_trace_id", "/_span_id", "/_trace_flags");
    assertForm("ecs", trace + " " + span, "/trace.id", "/span.id");
    String google = "/logging.googleapis.com~1";
    assertForm(
        "gcp",
        "projects/shop/traces/" + trace + " " + span + " true",
        google + "trace",
        google + "spanId",
        google + "trace_sampled");
  }

  private void assertForm(String form, String expected, String... pointers) throws IOException {
    assertThat(Files.readAllLines(dir.resolve(form + ".log")))
        .as(form)
        .map(Json::parse)
        .map(
            event ->
                Stream.of(pointers)
                    .map(each -> event.at(each).asText())
                    .collect(Collectors.joining(" "))
                    .strip())
        .containsExactly("", expected, expected, expected, "");
  }

  private ChildJvm run(
      String source, String libraries, List<String> options, Map<String, String> variables)
      throws Exception {
    String path = Product.classPathWith(libraries);
    Files.writeString(dir.resolve("App.java"), source);
    ExampleExtension.compile(dir, path, dir);
    try (ChildJvm jvm =
        new ChildJvm(
            dir,
            builder -> {
              builder.environment().keySet().removeIf(name -> name.startsWith("OTEL_"));
              builder.environment().putAll(variables);
            },
            Stream.concat(options.stream(), Stream.of("-cp", path, "App")).toList())) {
      return jvm.succeed();
    }
  }
}
