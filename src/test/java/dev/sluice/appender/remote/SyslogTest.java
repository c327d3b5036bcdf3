package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.testing.Json;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
    int port;
    try (Collector free = new Collector()) {
      port = free.port;
    }
    Files.writeString(
        dir.resolve("rsyslog.conf"),
        """
        global(workDirectory="DIR" parser.escapeControlCharactersOnReceive="off")
        module(load="imudp") module(load="imtcp") module(load="mmpstrucdata")
        input(type="imudp" address="127.0.0.1" port="PORT")
        input(type="imtcp" address="127.0.0.1" port="PORT" listenPortFileName="DIR/ready")
        template(name="j" type="string" string="{\\"pri\\":\\"%pri-text%\\",\\"app\\":\\"%app-name%\\",\\"msg\\":\\"%msg:::json%\\",\\"data\\":%$!all-json%}\\n")
        action(type="mmpstrucdata")
        action(type="omfile" file="DIR/out.log" template="j")
        """
            .replace("DIR", dir.toString())
            .replace("PORT", "" + port));
    Process rsyslog =
        new ProcessBuilder(
                "/usr/sbin/rsyslogd", "-n", "-f", dir + "/rsyslog.conf", "-i", dir + "/pid")
            .start();
    try {
      startRemote(
          "type: syslog, host: 127.0.0.1, format: rfc5424, appName: shop, facility: mail,"
              + " logFormat: '%m%n', protocol: "
              + protocol
              + ", port: "
              + port);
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
    } finally {
      rsyslog.destroyForcibly().waitFor();
    }
  }
}
