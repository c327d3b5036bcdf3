package dev.sluice.release;

import static dev.sluice.release.program.NumberedEvents.messages;
import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.release.program.NumberedEvents;
import dev.sluice.testing.ChildJvm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** What a killed release left in its spools arrives whole, once, and ahead of newer events. */
class SpoolsIT {
  private static final String BEFORE = "2031-03-04";
  private static final String AFTER = "2031-03-05";
  private static final String TCP = "type: tcp, logFormat: '%m%n'";
  private static final String SYSLOG = "type: syslog, logFormat: '%m', ";

  private final Servers servers = new Servers();
  @TempDir Path dir;

  @AfterEach
  void stopServers() throws Exception {
    servers.close();
  }

  @ForEachRelease
  void everyFormIsDelivered(Build release) throws Exception {
    List<Destination> destinations =
        List.of(
            servers.tcp("stream", TCP, Decoders::lines),
            servers.udp("stream", "type: udp, logFormat: '%m'", Decoders::lines),
            servers.tcp("rfc3164", SYSLOG + "protocol: tcp", Decoders::rfc3164),
            servers.tcp(
                "rfc5424", SYSLOG + "protocol: tcp, format: rfc5424", Decoders::countedRfc5424),
            servers.udp("datagrams", SYSLOG + "format: rfc3164", Decoders::rfc3164),
            servers.udp("datagrams", SYSLOG + "format: rfc5424", Decoders::rfc5424),
            servers.http("json", "format: ndjson", Decoders::ndjson),
            servers.http("json", "format: json", Decoders::jsonArray),
            servers.http("otlp", "format: otlp", Decoders::otlp),
            servers.http(
                "loki", "format: loki, labels: {job: shop}, logFormat: '%m'", Decoders::loki),
            servers.mail(),
            servers.database(),
            servers.kafka());

    try (ChildJvm child = start(release, destinations, BEFORE)) {
      awaitLogged(child);
      for (int i = 0; i < destinations.size(); i++) {
        Destination destination = destinations.get(i);
        Path spool = dir.resolve("spool-" + i);
        String segment = "glob:**/v*-" + destination.form() + "-*.spool";
        eventually(() -> assertThat(spool).isDirectoryContaining(segment));
      }
    }
    for (Destination destination : destinations) {
      assertThat(destination.received().call()).as(destination.options()).isEmpty();
    }

    makeReachable();
    assertCarriedOn(destinations);
  }

  @ForEachRelease
  void whatTheCursorHasPassedIsNotSentAgain(Build release) throws Exception {
    List<Destination> destinations = List.of(servers.tcp("stream", TCP, Decoders::lines));
    Path spool = dir.resolve("spool-0");
    makeReachable();
    try (ChildJvm child = start(release, destinations, BEFORE)) {
      awaitLogged(child);
      byte[] allDelivered = ByteBuffer.allocate(8).putLong(messages(BEFORE).size()).array();
      eventually(
          () ->
              assertThat(Files.readAllBytes(spool.resolve("v1-stream.cursor")))
                  .startsWith(allDelivered));
    }
    assertThat(spool).isDirectoryContaining("glob:**.spool");

    assertCarriedOn(destinations);
  }

  @ForEachRelease
  void aSpoolThatTheReleaseStillHoldsIsRefused(Build release) throws Exception {
    List<Destination> destinations = List.of(servers.tcp("stream", TCP, Decoders::lines));
    try (ChildJvm holder = start(release, destinations, BEFORE)) {
      awaitLogged(holder);
      try (ChildJvm second = start(Build.current(), destinations, AFTER)) {
        second.process().getOutputStream().close();
        assertThat(second.exitCode()).as("the exit code of the second JVM").isNotZero();
        assertThat(second.stderr()).contains("ConfigException", "spool-0");
      }
    }
  }

  private void assertCarriedOn(List<Destination> destinations) throws Exception {
    List<String> logged = Stream.of(BEFORE, AFTER).flatMap(day -> messages(day).stream()).toList();
    try (ChildJvm child = start(Build.current(), destinations, AFTER)) {
      awaitLogged(child);
      for (Destination destination : destinations) {
        eventually(
            () ->
                assertThat(destination.received().call())
                    .as("%s%n%s", destination.options(), child.stderr())
                    .contains(logged.get(logged.size() - 1)));
      }
      child.process().getOutputStream().close();
      child.succeed();
      for (Destination destination : destinations) {
        assertThat(destination.received().call())
            .as("%s%n%s", destination.options(), child.stderr())
            .containsExactlyElementsOf(logged);
      }
    }
  }

  private void makeReachable() throws IOException {
    Files.writeString(dir.resolve("hosts"), "127.0.0.1 localhost " + Servers.HOST + "\n");
  }

  /** Without a queue, an event is in the spool when its call returns. */
  private ChildJvm start(Build build, List<Destination> destinations, String day)
      throws IOException {
    String appenders =
        IntStream.range(0, destinations.size())
            .mapToObj(
                i ->
                    "{async: false, spool: {directory: spool-%d}, %s}"
                        .formatted(i, destinations.get(i).options()))
            .collect(Collectors.joining(", "));
    String config =
        "logging: {level: 'OFF', loggers: {shop: INFO}, appenders: [" + appenders + "]}";
    return build.start(dir, config, NumberedEvents.class, day);
  }

  private static void awaitLogged(ChildJvm child) {
    eventually(() -> assertThat(child.stdout()).as(child.stderr()).contains(NumberedEvents.DONE));
  }
}
