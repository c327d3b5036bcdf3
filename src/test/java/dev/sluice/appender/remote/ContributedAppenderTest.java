package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example extension's network appender, from its own jar. */
class ContributedAppenderTest extends RemoteFixture {
  private static Identity identity;

  @BeforeAll
  static void makeCertificate(@TempDir Path folder) throws Exception {
    identity = Identity.create(folder);
  }

  private static Collector collector() throws IOException {
    Collector collector = new Collector(identity.context().getServerSocketFactory());
    collector.closesAtTheEnd = true;
    return collector;
  }

  private void startRecords(String options) throws IOException {
    String block =
        "level: 'OFF'\nloggers: {com.example: INFO}\nappenders: [{name: remote, type: records, %s, %s}]"
            .formatted(identity.asPem(), options);
    start(ExampleExtension.withItsTypes(() -> config(block)));
  }

  /** Each record is its length in bytes, a space, and a JSON object. */
  private static List<String> messages(Collector collector) throws IOException {
    byte[] all = collector.text().getBytes(UTF_8);
    List<String> messages = new ArrayList<>();
    for (int at = 0; at < all.length; ) {
      int length = 0;
      for (; all[at] != ' '; at++) {
        length = length * 10 + all[at] - '0';
      }
      messages.add(Json.parse(new String(all, at + 1, length, UTF_8)).get("message").asText());
      at += 1 + length;
    }
    return messages;
  }

  @Test
  void itsSpoolCarriesEventsThroughAnOutageAndARestart() throws Exception {
    try (Collector collector = collector()) {
      String options = "host: localhost, port: " + collector.port + ", " + SPOOL;
      startRecords(options);
      logNumbers(0, 1000);
      eventually(() -> assertThat(count("remote", "written")).isEqualTo(1000));

      collector.close();
      logNumbers(1000, 2000);
      awaitStatus("is down");
      stop();
      assertThat(spooled()).isEqualTo(1000);

      startRecords(options);
      logNumbers(2000, 3000);
      collector.start();
      eventually(
          () -> assertThat(count("remote", "written")).isEqualTo(count("remote", "accepted")));
      stop();
      assertThat(messages(collector)).hasSize(3000);
      assertNumbers(messages(collector).stream(), 3000);
    }
  }

  @Test
  void lengthsCountBytes() throws Exception {
    try (Collector collector = collector()) {
      startRecords("host: localhost, async: false, port: " + collector.port);
      log.info(HOSTILE);
      log.info("next");
      assertThat(messages(collector)).containsExactly(HOSTILE, "next");
      assertAccounts("remote", 2, 0, 0);
    }
  }

  @Test
  void aServerWhoseCertificateHasAnotherNameGetsNothing() throws Exception {
    try (Collector collector = collector()) {
      startRecords("host: 127.0.0.1, port: " + collector.port);
      log.info("secret");
      awaitStatus("is down");
      stop();
      assertThat(collector.text()).isEmpty();
    }
  }

  @Test
  void mistakesInItsTlsKeysAreReported() throws IOException {
    assertThat(
            ExampleExtension.withItsTypes(
                () ->
                    report("appenders: [{type: records, port: 1, certificateFile: c, caFil: a}]")))
        .contains("host must not be blank", "privateKeyFile", "did you mean \"caFile\"");
  }

  @Test
  void itTakesUnderSixtyLines() throws IOException {
    assertThat(
            Files.readAllLines(
                Path.of(
                    "src/examples/extension/java/com/example/logging/RecordsAppenderFactory.java")))
        .hasSizeLessThan(60);
  }
}
