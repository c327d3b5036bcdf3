package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.Json;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class SyslogTest extends RemoteFixture {
  /** The datagrams that have arrived. */
  static List<String> receive(DatagramSocket server) throws IOException {
    List<String> all = new ArrayList<>();
    server.setSoTimeout(200);
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(new byte[70_000], 70_000);
        server.receive(packet);
        all.add(new String(packet.getData(), 0, packet.getLength(), UTF_8));
      }
    } catch (SocketTimeoutException done) {
      return all;
    }
  }

  private static Exception failure() {
    Exception failure = new IllegalStateException("outer", new IOException("inner"));
    failure.setStackTrace(new StackTraceElement[] {new StackTraceElement("a.B", "c", "B.java", 1)});
    failure
        .getCause()
        .setStackTrace(new StackTraceElement[] {new StackTraceElement("d.E", "f", "E.java", 2)});
    return failure;
  }

  @Test
  void theDefaultOutputIsDropwizards() throws Exception {
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      io.dropwizard.logging.common.SyslogAppenderFactory theirs =
          new io.dropwizard.logging.common.SyslogAppenderFactory();
      theirs.setPort(server.getLocalPort());
      ch.qos.logback.classic.LoggerContext logback = new ch.qos.logback.classic.LoggerContext();
      logback.setMDCAdapter(new ch.qos.logback.classic.util.LogbackMDCAdapter());
      var appender =
          theirs.build(
              logback,
              "shop",
              new io.dropwizard.logging.common.layout.DropwizardLayoutFactory(),
              new io.dropwizard.logging.common.filter.ThresholdLevelFilterFactory(),
              new io.dropwizard.logging.common.async.AsyncLoggingEventAppenderFactory());
      var event =
          new ch.qos.logback.classic.spi.LoggingEvent(
              "",
              logback.getLogger(log.getName()),
              ch.qos.logback.classic.Level.WARN,
              "late",
              failure(),
              null);
      event.setTimeStamp(clock.millis());
      appender.doAppend(event);
      appender.stop();
      List<String> expected = receive(server);

      startRemote("type: syslog, appName: shop, port: " + server.getLocalPort());
      log.warn("late", failure());
      stop();
      assertThat(receive(server)).hasSize(5).isEqualTo(expected);
    }
  }

  @Test
  void aLineBreakCannotForgeARecordOnAStream() throws Exception {
    try (Collector collector = new Collector()) {
      startRemote("type: syslog, protocol: tcp, logFormat: '%m%n', port: " + collector.port);
      log.info("a\n<0>forged");
      eventually(
          () -> assertThat(collector.text()).startsWith("<134>").endsWith(" a\\n<0>forged\n"));
    }
  }

  @Tag("system")
  @ParameterizedTest
  @ValueSource(strings = {"udp", "tcp"})
  void rsyslogReadsEachEventAsOneRecord(String protocol) throws Exception {
    try (Rsyslog rsyslog = new Rsyslog(dir)) {
      startRemote(
          "type: syslog, host: 127.0.0.1, format: rfc5424, appName: shop, facility: mail,"
              + " logFormat: '%m%n', protocol: "
              + protocol
              + ", port: "
              + rsyslog.port);
      eventually(
          () -> {
            log.debug("anyone there?");
            assertThat(text("out.log")).contains("anyone there?");
          });
      MDC.put("odd key=", "a\"b]c\\");
      log.error(HOSTILE, failure());
      eventually(() -> assertThat(text("out.log")).contains("mail.err").endsWith("\n"));
      JsonNode record =
          Json.parse(
              lines("out.log").stream()
                  .filter(line -> line.contains("mail.err"))
                  .findFirst()
                  .orElseThrow());
      assertThat(record.get("app").asText()).isEqualTo("shop");
      assertThat(record.get("msg").asText())
          .startsWith(HOSTILE + "\njava.lang.IllegalStateException: outer")
          .contains("d.E.f(E.java:2)");
      assertThat(record.at("/data/rfc5424-sd/mdc@32473/odd_key_").asText()).isEqualTo("a\"b]c\\");
    }
  }

  private String sent(String options, Runnable logging) throws Exception {
    try (Collector collector = new Collector()) {
      startRemote(
          "type: syslog, protocol: tcp, logFormat: '%m', " + options + ", port: " + collector.port);
      logging.run();
      log.info("the end");
      eventually(() -> assertThat(collector.text()).contains("the end"));
      return collector.text();
    }
  }

  /** Takes octet-counted records apart. */
  private static List<String> counted(String stream) {
    List<String> records = new ArrayList<>();
    String bytes = new String(stream.getBytes(UTF_8), ISO_8859_1);
    for (int at = 0; at < bytes.length(); ) {
      int start = bytes.indexOf(' ', at) + 1;
      at = start + Integer.parseInt(bytes.substring(at, start - 1));
      records.add(new String(bytes.substring(start, at).getBytes(ISO_8859_1), UTF_8));
    }
    return records;
  }

  @ParameterizedTest
  @CsvSource({"rfc3164, true", "rfc3164, false", "rfc5424, true", "rfc5424, false"})
  void noRecordExceedsRsyslogsFrame(String format, boolean newLine) throws Exception {
    String stream =
        sent(
            "maxEventSize: 4MiB, format: " + format + ", newLine: " + newLine,
            () -> {
              MDC.put("body", "]\n".repeat(150_000));
              MDC.put("order", "17");
              log.info("large " + "é\n".repeat(150_000));
              MDC.clear();
            });

    List<String> records = newLine ? stream.lines().toList() : counted(stream);
    assertThat(records).hasSize(2).allMatch(record -> record.startsWith("<134>"));
    assertThat(records.get(0).getBytes(UTF_8).length).isBetween(199_990, 200_000);
    assertThat(records.get(0)).endsWith("...[cut]").contains(" large é").doesNotContain("\uFFFD");
    if (format.equals("rfc5424")) {
      assertThat(records.get(0)).contains(" order=\"17\"", "...[cut\\]\"", "\"] large");
    }
  }

  @Test
  void aLayoutStaysWellFormedWithinMaxMessageSize() throws Exception {
    try (Collector collector = new Collector()) {
      startRemote(
          "type: syslog, protocol: tcp, layout: json, maxMessageSize: 8096B, port: "
              + collector.port);
      log.info("x".repeat(20_000));
      eventually(() -> assertThat(collector.text()).endsWith("\n"));
      String record = collector.text().strip();
      assertThat(record).hasSizeBetween(6000, 8096);
      assertThat(Json.parse(record.substring(record.indexOf('{'))).get("message").asText())
          .startsWith("xxx");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mdcIncludes: [user]", "mdcExcludes: [token]"})
  void theMessageIdAndTheMdcKeysCanBeChosen(String choice) throws Exception {
    String stream =
        sent(
            "format: rfc5424, messageId: 'Audit %p', " + choice,
            () -> {
              MDC.put("user", "ann");
              MDC.put("token", "secret");
              log.atWarn().addKeyValue("order", 17).log("paid");
            });

    assertThat(counted(stream).get(0))
        .endsWith(" Audit_WARN [mdc@32473 user=\"ann\" order=\"17\"] paid");
  }
}
