package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A spool delivers only the files that bear its form's name, so a released name must stay. */
class FormsTest extends RemoteFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stream    | type: tcp, port: TCP
          stream    | type: tls, port: TCP
          stream    | type: udp, port: UDP
          datagrams | type: syslog, port: UDP
          datagrams | type: syslog, format: rfc5424, port: UDP
          rfc3164   | type: syslog, protocol: tcp, port: TCP
          rfc5424   | type: syslog, protocol: tcp, format: rfc5424, port: TCP
          json      | type: http, url: "http://localhost:TCP/"
          json      | type: http, format: json, url: "http://localhost:TCP/"
          otlp      | type: http, format: otlp, url: "http://localhost:TCP/"
          loki      | type: http, format: loki, url: "http://localhost:TCP/"
          text      | type: http, format: text, url: "http://localhost:TCP/"
          bulk      | type: http, format: bulk, url: "http://localhost:TCP/logs/_bulk"
          couchdb   | type: http, format: couchdb, url: "http://localhost:TCP/logs/_bulk_docs"
          kafka     | type: kafka, topic: t, bootstrapServers: ["localhost:TCP"]
          jdbc      | type: jdbc, url: "jdbc:h2:mem:", table: t, columns: [{name: m, pattern: "%m"}]
          mail      | type: smtp, from: a@example.com, to: [b@example.com], port: TCP
          """)
  void spoolFilesBearTheReleasedName(String form, String options) throws IOException {
    try (ServerSocket tcp = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        DatagramSocket udp = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      startRemote(
          options.replace("TCP", "" + tcp.getLocalPort()).replace("UDP", "" + udp.getLocalPort())
              + ", timeout: 100ms, "
              + SPOOL);
      log.error("event");
      eventually(
          () ->
              assertThat(dir.resolve("spool"))
                  .isDirectoryContaining("glob:**/v1-" + form + "[-.]*"));
      stop();
    }
  }
}
