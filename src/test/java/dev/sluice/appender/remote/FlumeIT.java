package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.MDC;

@Tag("system")
class FlumeIT extends DeliveryContract {
  private record Received(String headers, String body) {}

  private static ServerProgram agent;
  private static Relay relay;

  @RegisterExtension final StatusReasons reasons = new StatusReasons();

  @BeforeAll
  static void startAgent(@TempDir Path folder) throws Exception {
    agent = ServerProgram.start(folder, "FlumeAgent", "org.apache.flume:flume-ng-core:1.11.0");
    relay = new Relay(agent::port);
  }

  @AfterAll
  static void stopAgent() {
    relay.close();
    agent.close();
  }

  private static List<Received> received() throws IOException {
    String printed = agent.jvm().stdout();
    return printed
        .substring(0, printed.lastIndexOf('\n'))
        .lines()
        .filter(line -> line.startsWith("event\t"))
        .map(line -> line.split("\t", -1))
        .map(
            parts ->
                new Received(parts[1], new String(Base64.getDecoder().decode(parts[2]), UTF_8)))
        .toList();
  }

  @Override
  String options() {
    return "type: flume, host: 127.0.0.1, logFormat: '%m', port: " + relay.port();
  }

  @Override
  List<String> stored() throws IOException {
    return received().stream().map(Received::body).toList();
  }

  @Override
  Relay relay() {
    return relay;
  }

  /** More than the channel's byteCapacity. */
  @Override
  String poison() {
    return "x".repeat(3 << 20);
  }

  @Test
  void headersComeFromPatternsAndHaveTheEventsTime() {
    startRemote(options() + ", headers: {level: '%p', tenant: '%X{tenant}'}");
    log.info("nobody's");
    MDC.put("tenant", "acme");
    log.warn("acme's");

    String time = "timestamp=" + clock.millis() + "}";
    eventually(
        () ->
            assertThat(received())
                .contains(
                    new Received("{level=INFO, " + time, "nobody's"),
                    new Received("{level=WARN, tenant=acme, " + time, "acme's")));
  }

  @Test
  void aBurstFitsTheChannelsDefaultTransaction() {
    startRemote(options());
    logNumbers(0, 1000);

    eventually(
        () ->
            assertNumbered(
                stored().stream().filter(body -> body.matches("\\d+")).map(n -> "0 " + n),
                1,
                1000));

    assertThat(reasons.all()).doesNotContain("FAILED");
  }

  @Test
  void aBatchSizeOverTheChannelsCapacityLosesNothing() {
    startRemote(options() + ", batchSize: 500");
    IntStream.range(0, 400).forEach(n -> log.info("large batch"));

    eventually(() -> assertAccounts("remote", 400, 0, 0));
    eventually(() -> assertThat(stored()).filteredOn("large batch"::equals).hasSize(400));
  }
}
