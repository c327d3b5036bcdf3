package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.sluice.internal.text.HostName;
import dev.sluice.testing.Json;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.ResourceLogs;
import io.opentelemetry.proto.logs.v1.SeverityNumber;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class HttpTest extends RemoteFixture {
  private record Request(String method, com.sun.net.httpserver.Headers headers, byte[] body) {
    String text() {
      return new String(body, UTF_8);
    }
  }

  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
  private volatile String retryAfter = "0";

  private HttpServer server;
  private int port;

  @BeforeEach
  void serve() throws IOException {
    serve(HttpServer.create());
  }

  private void serve(HttpServer fresh) throws IOException {
    server = fresh;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    port = server.getAddress().getPort();
    server.createContext(
        "/in",
        exchange -> {
          InputStream in = exchange.getRequestBody();
          requests.add(
              new Request(
                  exchange.getRequestMethod(),
                  exchange.getRequestHeaders(),
                  (exchange.getRequestHeaders().containsKey("Content-Encoding")
                          ? new GZIPInputStream(in)
                          : in)
                      .readAllBytes()));
          exchange.getResponseHeaders().add("Retry-After", retryAfter);
          exchange.sendResponseHeaders(requireNonNullElse(statuses.poll(), 200), -1);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stopServer() {
    stop();
    server.stop(0);
  }

  private String http() {
    return "type: http, url: 'http://user:hunter2@localhost:" + port + "/in?token=hunter2'";
  }

  @Test
  void noEventIsMissingAfterAnOutageAndARestart() throws Exception {
    logThroughAnOutage(
        http() + ", layout: {type: json, includes: [message]}", () -> server.stop(0), this::serve);
    assertNumbers(
        requests.stream()
            .flatMap(request -> request.text().lines())
            .map(line -> line.replaceAll("\\D", "")),
        EVENTS);
  }

  @Test
  void anArrayIsSentWithGzipAndHeaders() throws IOException {
    startRemote(http() + ", format: json, gzip: true, headers: {X-Scope-OrgID: shop}");
    log.info(HOSTILE);
    stop();
    assertThat(Json.parse(requests.get(0).text()).at("/0/message").asText()).isEqualTo(HOSTILE);
    assertThat(
            Stream.of("Content-Encoding", "X-Scope-OrgID", "Authorization")
                .map(requests.get(0).headers()::getFirst))
        .containsExactly("gzip", "shop", "Basic dXNlcjpodW50ZXIy");
  }

  @Test
  void httpsTrustsAPemFile() throws Exception {
    Identity identity = Identity.create(dir);
    HttpsServer secure = HttpsServer.create();
    secure.setHttpsConfigurator(new HttpsConfigurator(identity.context()));
    server.stop(0);
    serve(secure);
    startRemote(http().replace("http:", "https:") + ", caFile: " + identity.certificate());
    log.info("secure");
    stop();
    assertAccounts("remote", 1, 0, 0);
  }

  @Test
  void anExpiredTokenDoesNotEmptyASpool() {
    statuses.addAll(List.of(401, 403));
    startRemote(http() + ", " + SPOOL);
    logNumbers(0, 10);
    eventually(() -> assertAccounts("remote", 10, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"120", "Tue, 04 Mar 2031 05:08:07 GMT"})
  void retryAfterIsHonoured(String header) {
    retryAfter = header;
    statuses.add(429);
    startRemote(http() + ", async: false");
    log.info("refused");
    clock.advance(Duration.ofSeconds(110));
    long before = count("remote", "accepted");
    org.awaitility.Awaitility.await()
        .during(Duration.ofMillis(300))
        .until(
            () -> {
              log.info("too soon");
              return requests.size() == 1;
            });
    assertThat(count("remote", "dropped.down")).isGreaterThan(before);
    clock.advance(Duration.ofSeconds(11));
    eventually(
        () -> {
          log.info("in time");
          assertThat(count("remote", "written")).isPositive();
        });
  }

  @Test
  void otlpParsesWithTheOfficialClasses() throws IOException {
    startRemote(http() + ", format: otlp, resource: {service.name: shop}");
    MDC.put("trace_id", "4bf92f3577b34da6a3ce929d0e0e4736");
    MDC.put("span_id", "not hex");
    log.atWarn()
        .addKeyValue("n", -7)
        .addKeyValue("list", List.of(true, 1.5))
        .setCause(new IOException("refused"))
        .log(HOSTILE);
    stop();
    ResourceLogs logs =
        ExportLogsServiceRequest.parseFrom(requests.get(0).body()).getResourceLogs(0);
    LogRecord record = logs.getScopeLogs(0).getLogRecords(0);
    var attributes =
        record.getAttributesList().stream()
            .collect(Collectors.toMap(each -> each.getKey(), each -> each.getValue()));
    assertThat(logs.getResource().getAttributes(0).getValue().getStringValue()).isEqualTo("shop");
    assertThat(logs.getScopeLogs(0).getScope().getName()).isEqualTo(log.getName());
    assertThat(record.getBody().getStringValue()).isEqualTo(HOSTILE);
    assertThat(record.getSeverityNumber()).isEqualTo(SeverityNumber.SEVERITY_NUMBER_WARN);
    assertThat(record.getTimeUnixNano()).isEqualTo(clock.millis() * 1_000_000);
    assertThat(HexFormat.of().formatHex(record.getTraceId().toByteArray()))
        .isEqualTo(MDC.get("trace_id"));
    assertThat(record.getSpanId()).isEmpty();
    assertThat(attributes.get("n").getIntValue()).isEqualTo(-7);
    assertThat(attributes.get("list").getArrayValue().getValues(1).getDoubleValue()).isEqualTo(1.5);
    assertThat(attributes.get("exception.type").getStringValue()).isEqualTo("java.io.IOException");
  }

  @Test
  void lokiGetsStreamsByLabel() throws IOException {
    startRemote(http() + ", format: loki, logFormat: '%m%n', labels: {job: shop, level: '%p'}");
    log.info(HOSTILE);
    stop();
    JsonNode stream = Json.parse(requests.get(0).text()).at("/streams/0");
    assertThat(stream.get("stream")).hasToString("{\"job\":\"shop\",\"level\":\"INFO\"}");
    assertThat(stream.at("/values/0"))
        .extracting(JsonNode::textValue)
        .containsExactly(clock.millis() + "000000", HOSTILE);
  }

  @Test
  void lokiHasAStreamForEachHostAndALimitForLines() {
    startRemote(http() + ", format: loki");
    log.info("x".repeat(300_000));
    stop();
    JsonNode stream = Json.parse(requests.get(0).text()).at("/streams/0");
    assertThat(stream.get("stream").fieldNames())
        .toIterable()
        .containsExactly("instance", "service_name");
    assertThat(stream.at("/stream/instance").asText()).isEqualTo(HostName.get());
    assertThat(stream.at("/values/0/1").asText())
        .hasSizeBetween(200_000, 256_000)
        .contains("[cut by maxEventSize]");
  }

  /** Logs while the server is away, so that the events gather. */
  private void sendTogether(String options, String... messages) throws IOException {
    server.stop(0);
    startRemote(http() + ", " + options + ", " + SPOOL);
    Stream.of(messages).forEach(log::info);
    eventually(() -> assertThat(spooled()).isEqualTo(messages.length));
    serve();
    eventually(() -> assertAccounts("remote", messages.length, 0, 0));
  }

  @Test
  void gelfHasARequestForEachMessage() throws IOException {
    sendTogether("layout: {type: gelf, nullDelimiter: true}", "a", "b", "c");
    assertThat(requests)
        .extracting(request -> Json.parse(request.text()).get("short_message").asText())
        .containsExactly("a", "b", "c");
  }

  @Test
  void gelfIsBatchedWhereTheConfigSaysSo() throws IOException {
    sendTogether("layout: gelf, batchSize: 2", "a", "b", "c");
    assertThat(requests)
        .extracting(request -> request.text().lines().count())
        .containsExactly(2L, 1L);
  }

  @Test
  void anArrayOfGelfGetsAWarning() {
    startRemote(http() + ", format: json, layout: gelf");
    awaitStatus("Graylog reads no array");
  }

  @Test
  void aRequestIsBoundedInBytes() throws IOException {
    String large = "x".repeat(200_000);
    sendTogether("format: ndjson", large, large, large);
    assertThat(requests).allMatch(request -> request.body().length <= 512 * 1024);
  }

  @Test
  void onlyALineThatIsOneObjectIsSentAsOne() {
    List<String> texts =
        List.of("{id=7, state=paid}", "{\"a\": 1} and more", "{\"a\": 1}{\"a\": 2}", "{\n", "[1]");
    startRemote(http() + ", layout: {type: pattern, pattern: '%m%n'}");
    texts.forEach(log::info);
    log.info("{\"message\":\n\"an object\"}");
    stop();
    assertThat(
            requests.stream()
                .flatMap(request -> request.text().lines())
                .map(line -> Json.parse(line).get("message").asText()))
        .containsExactlyElementsOf(Stream.concat(texts.stream(), Stream.of("an object")).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          logFormat: '%p %m'                                | text/plain; charset=utf-8      | INFO é
          layout: xml                                       | application/xml; charset=utf-8 | <event
          logFormat: '%p,%m', headers: {content-type: a/csv} | a/csv                          | INFO,é
          """)
  void textIsTheLayoutsOutputUnderItsMediaType(String options, String type, String start) {
    startRemote(http() + ", format: text, method: put, " + options);
    log.info("é");
    log.info("é");
    stop();
    assertThat(requests)
        .hasSize(2)
        .allSatisfy(
            request -> {
              assertThat(request.method()).isEqualTo("PUT");
              assertThat(request.headers().get("Content-Type")).containsExactly(type);
              assertThat(request.text()).startsWith(start);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gzip: true                                    | is required
          url: "http://search/_bulk", format: bulk      | names no index
          url: "http://search/", index: logs            | format: bulk
          """)
  void aMistakeIsNamed(String options, String hint) {
    assertThat(report("appenders: [{type: http, " + options + "}]")).contains(hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          url: "http://search/logs/_bulk"             | "format: bulk"
          url: "http://couch/logs/_bulk_docs/"        | "format: couchdb"
          url: "http://loki/loki/api/v1/push"         | "format: loki"
          url: "http://otel:4318/v1/logs"             | "format: otlp"
          url: "http://otel:4318", format: otlp       | has no path
          url: "http://loki:3100/", format: loki      | has no path
          """)
  void aPathThatDoesNotGoWithTheFormatGetsAWarning(String options, String hint) {
    assertThat(config("appenders: [{type: http, " + options + "}]").warnings())
        .singleElement()
        .asString()
        .contains(hint);
  }

  @Test
  void noOptionIsSuggestedForAPartOfItsWords() {
    assertThat(report("appenders: [{type: http, url: 'http://h/', host: h, port: 1}]"))
        .doesNotContain("did you mean");
  }
}
