package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.appender.remote.HttpIntake.Reply;
import dev.sluice.spi.Status;
import dev.sluice.testing.Json;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsPartialSuccess;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceResponse;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What follows from each answer of a server. */
class HttpAnswersTest extends RemoteFixture {
  private final HttpIntake intake = new HttpIntake(request -> Reply.OK);
  private final List<String> details = new CopyOnWriteArrayList<>();
  private final Consumer<Status> detailListener = entry -> details.add(entry.toString());

  @BeforeEach
  void listenToCauses() {
    Sluice.addStatusListener(detailListener);
  }

  @AfterEach
  void stopServer() {
    stop();
    intake.close();
    Sluice.removeStatusListener(detailListener);
  }

  private String http() {
    return "type: http, url: '" + intake.url() + "/'";
  }

  private void awaitDetail(String part) {
    eventually(() -> assertThat(details).anyMatch(entry -> entry.contains(part)));
  }

  @ParameterizedTest
  @ValueSource(
      ints = {207, 260, 301, 307, 401, 403, 404, 408, 409, 415, 429, 431, 501, 502, 503, 504, 599})
  void eventsWaitWhileTheFaultIsNotTheirs(int code) {
    // Were it taken for the first event's fault, the second would overtake it.
    intake.behaviour =
        request -> request.text().contains("first") ? new Reply(code, "not now") : Reply.OK;
    startRemote(http() + ", batchSize: 1");
    log.info("first");
    log.info("second");
    awaitDetail(
        "answered " + code + (code / 100 == 3 ? " (no redirect is followed)" : "") + ": not now");
    eventually(() -> assertThat(intake.requests).hasSizeGreaterThan(1));
    assertThat(intake.requests).allMatch(request -> request.text().contains("first"));
    assertThat(count("remote", "written")).isZero();
    intake.behaviour = request -> Reply.OK;
    eventually(() -> assertAccounts("remote", 2, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 413, 422, 500})
  void anEventThatIsAlwaysRefusedFailsAlone(int code) {
    intake.behaviour =
        request -> request.text().contains("poison") ? new Reply(code, "no") : Reply.OK;
    startRemote(http());
    List.of("a", "poison", "b", "c").forEach(log::info);
    eventually(() -> assertAccounts("remote", 3, 0, 1));
    awaitDetail("answered " + code + ": no");
  }

  @Test
  void aReasonIsCutEscapedAndCleaned() {
    intake.behaviour =
        request ->
            new Reply(
                404,
                "no route\n\u001b[2J for %s, %s, s3cr3t-Path, k&y, t0ken, pa55, code 17 %s"
                    .formatted(
                        request.target(),
                        request.headers().getFirst("Authorization"),
                        "x".repeat(5000)));
    startRemote(
        "type: http, url: '%s/in/s3cr3t-Path?key=k%%26y', headers: {X-Key: Bearer t0ken, X-Tenant: '1'}"
            .formatted(intake.url().replace("//", "//me:pa55@")));
    log.info("event");
    awaitDetail(
        "answered 404: no route\\n\\u001B[2J for ***?***, ***, ***, ***, ***, ***, code 17 xxx");
    assertThat(details).allMatch(entry -> entry.length() < 2000);
    intake.behaviour = request -> Reply.OK;
  }

  @Test
  void aCollectorsStatusIsDecoded() {
    // A google.rpc.Status with the code 14 and a message.
    intake.behaviour = request -> new Reply(503, "\b\u000e\u0012\rqueue is full");
    startRemote(http() + ", format: otlp");
    log.info("event");
    awaitDetail("answered 503: queue is full");
    intake.behaviour = request -> Reply.OK;
  }

  private static Reply partialSuccess(long rejected, String message) {
    return new Reply(
        200,
        ExportLogsServiceResponse.newBuilder()
            .setPartialSuccess(
                ExportLogsPartialSuccess.newBuilder()
                    .setRejectedLogRecords(rejected)
                    .setErrorMessage(message))
            .build()
            .toByteArray());
  }

  @Test
  void whatACollectorRejectsInAPartialSuccessFails() {
    intake.behaviour =
        request ->
            request.text().contains("stale") && request.text().contains("fresh")
                ? partialSuccess(1, "too old")
                : new Reply(503, "");
    startRemote(http() + ", format: otlp, " + SPOOL);
    log.info("stale");
    log.info("fresh");
    eventually(() -> assertAccounts("remote", 1, 0, 1));
    awaitDetail("too old");
  }

  @Test
  void aCollectorThatRejectsAllRecordsEmptiesNoSpool() {
    intake.behaviour = request -> partialSuccess(1, "no such tenant");
    startRemote(http() + ", format: otlp, batchSize: 1, " + SPOOL);
    logNumbers(0, 3);
    awaitDetail("no such tenant");
    intake.behaviour = request -> partialSuccess(0, "deprecated");
    eventually(() -> assertAccounts("remote", 3, 0, 0));
    awaitDetail("warns: deprecated");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bulk", "couchdb", "otlp", "loki"})
  void aSuccessFromSomeOtherServerCountsForNothing(String format) {
    intake.behaviour = request -> new Reply(200, "<h1>Sign in</h1>");
    startRemote(http() + ", async: false, format: " + format);
    log.info("event");
    awaitDetail("Sign in");
    assertThat(count("remote", "written")).isZero();
  }

  @Test
  void onlyTheItemsThatABusyClusterTurnedDownComeAgain() {
    List<String> stored = new CopyOnWriteArrayList<>();
    AtomicBoolean busy = new AtomicBoolean(true);
    intake.behaviour =
        request -> {
          if (busy.get() && request.text().lines().count() < 6) {
            return new Reply(503, "");
          }
          StringJoiner items = new StringJoiner(",", "{\"errors\":true,\"items\":[", "]}");
          for (String line :
              request.text().lines().filter(each -> each.contains("message")).toList()) {
            String message = Json.parse(line).get("message").asText();
            boolean taken = !(message.equals("1") && busy.getAndSet(false)) && stored.add(message);
            items.add("{\"create\":{\"status\":" + (taken ? 201 : 429) + "}}");
          }
          return new Reply(200, items.toString());
        };
    startRemote(http() + ", format: bulk, " + SPOOL);
    logNumbers(0, 3);
    eventually(() -> assertAccounts("remote", 3, 0, 0));
    assertThat(stored).containsExactly("0", "2", "1");
  }

  @Test
  void theDropsInTheStatusLogAddUpToTheCounter() {
    intake.behaviour = request -> new Reply(503, "later");
    startRemote(http() + ", async: false");
    List.of("a", "b", "c").forEach(log::info);
    awaitStatus("Sluice dropped");
    log.info("d");
    stop();
    assertThat(count("remote", "dropped")).isEqualTo(4);
    assertThat(
            status.stream()
                .filter(entry -> entry.contains("Sluice dropped"))
                .mapToInt(
                    entry ->
                        Integer.parseInt(entry.replaceFirst(".*Sluice dropped (\\d+).*", "$1")))
                .sum())
        .isEqualTo(4);
  }

  @Test
  void theStatusLogCountsEachEventThatIsRefused() {
    intake.behaviour =
        request -> request.text().contains("poison") ? new Reply(400, "no") : Reply.OK;
    startRemote(http());
    List.of("a", "poison", "poison", "b", "poison", "c", "poison", "d").forEach(log::info);
    eventually(() -> assertAccounts("remote", 4, 0, 4));
    stop();
    assertThat(status).anyMatch(entry -> entry.contains("(repeated 3 times) an event was refused"));
  }
}
