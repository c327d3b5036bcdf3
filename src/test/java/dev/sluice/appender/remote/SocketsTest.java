package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SocketsTest extends RemoteFixture {
  private static Identity identity;

  @BeforeAll
  static void makeCertificate(@TempDir Path folder) throws Exception {
    identity = Identity.create(folder);
  }

  private static String to(Collector collector) {
    return "logFormat: '%m%n', port: " + collector.port;
  }

  @Test
  void allThatIsLoggedWhileTheCollectorIsAwayArrives() throws Exception {
    try (Collector collector = new Collector()) {
      logThroughAnOutage(
          "type: tcp, " + to(collector),
          () -> {
            eventually(() -> assertThat(collector.text()).endsWith("\n29999\n"));
            collector.close();
          },
          collector::start);
      eventually(() -> assertNumbers(collector.text().lines(), EVENTS));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClosedIdleConnectionIsNoticedBeforeTheWrite(boolean tls) throws Exception {
    try (Collector collector =
        tls ? new Collector(identity.context().getServerSocketFactory()) : new Collector()) {
      startRemote(
          (tls ? "type: tls, " + identity.asPem() : "type: tcp")
              + ", async: false, "
              + to(collector));
      for (int n = 0; n < 3; n++) {
        int count = n + 1;
        log.info("{}", n);
        eventually(() -> assertNumbers(collector.text().lines(), count));
        collector.hangUp();
      }
      assertAccounts("remote", 3, 0, 0);
    }
  }

  @Test
  void aSilentCollectorTimesOutAndCallersGoOn() throws Exception {
    try (Collector collector = new Collector()) {
      collector.reads = false;
      startRemote(
          "type: tcp, timeout: 300ms, sendBufferSize: 8KiB, queueSize: 64, stallTimeout: 100ms, "
              + to(collector));
      String line = "x".repeat(10_000);
      IntStream.range(0, 3000).forEach(n -> log.info(line));
      awaitStatus("is down");
      assertThat(count("remote", "dropped")).isPositive();
    }
  }

  @Test
  void dropwizardsStoresWork() throws Exception {
    try (Collector collector = new Collector(identity.context().getServerSocketFactory())) {
      startRemote(
          "type: tls, keyStorePath: %s, keyStorePassword: %s, trustStorePath: %1$s, trustStorePassword: %2$s, validateCerts: true, supportedProtocols: [TLSv1.2], "
                  .formatted(identity.store(), Identity.PASSWORD)
              + to(collector));
      log.info("secure");
      eventually(() -> assertThat(collector.text()).isEqualTo("secure\n"));
    }
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.1, true, true", "localhost, false, true", "localhost, true, false"})
  void aWrongNameAnUnknownServerOrARefusedClientGetsNothing(
      String host, boolean trusts, boolean identifies) throws Exception {
    try (Collector collector = new Collector(identity.context().getServerSocketFactory())) {
      startRemote(
          "type: tls, host: "
              + host
              + (trusts ? ", caFile: " + identity.certificate() : "")
              + (identifies
                  ? ", certificateFile: "
                      + identity.certificate()
                      + ", privateKeyFile: "
                      + identity.key()
                  : "")
              + ", "
              + to(collector));
      log.info("secret");
      awaitStatus("is down");
      stop();
      assertThat(collector.text()).isEmpty();
      assertAccounts("remote", 0, 1, 0);
    }
  }

  @Test
  void aWrongStorePasswordFailsTheStartAndIsNotShown() {
    assertThatThrownBy(
            () ->
                startRemote(
                    "type: tls, keyStorePassword: hunter2, keyStorePath: " + identity.store()))
        .hasMessageContaining("cannot read the store")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void udpSendsADatagramForEachEventThatFits() throws Exception {
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      startRemote("type: udp, logFormat: '%m', port: " + server.getLocalPort());
      log.info("x".repeat(70_000));
      log.info(HOSTILE);
      stop();
      assertThat(SyslogTest.receive(server)).containsExactly(HOSTILE);
      assertAccounts("remote", 1, 0, 1);
    }
  }

  /**
   * The backlog is more than the system's buffers hold, and a third of those outlasts the time-out.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSlowCollectorBehindALargeBufferGetsEachLineOnce(boolean tls) throws Exception {
    try (Collector collector =
            tls ? new Collector(identity.context().getServerSocketFactory()) : new Collector();
        Relay relay = new Relay(() -> collector.port)) {
      relay.slow = true;
      startRemote(
          (tls ? "type: tls, " + identity.asPem() : "type: tcp")
              + ", timeout: 2s, logFormat: '%-999m%n', port: "
              + relay.port()
              + ", "
              + SPOOL);
      logNumbers(0, 8000);
      eventually(() -> assertThat(collector.text().length()).isGreaterThan(700_000));
      relay.slow = false;

      eventually(
          () -> assertNumbered(collector.text().lines().map(line -> "0 " + line.strip()), 1, 8000));
      assertThat(status).noneMatch(entry -> entry.contains("is down"));
    }
  }

  @Test
  void aConnectionThatIsGivenUpRepeatsNoWholeLine() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      startRemote(
          "type: tcp, timeout: 300ms, sendBufferSize: 8KiB, logFormat: '%-999m%n', "
              + SPOOL
              + ", port: "
              + server.getLocalPort());
      logNumbers(0, 1000);
      awaitStatus("is down");

      StringBuilder whole = new StringBuilder();
      server.setSoTimeout(40_000);
      while (whole.length() < 1000 * 1000) {
        try (Socket client = server.accept()) {
          String text =
              new String(client.getInputStream().readNBytes(1000 * 1000 - whole.length()), UTF_8);
          whole.append(text, 0, text.lastIndexOf('\n') + 1);
        }
      }
      assertNumbered(whole.toString().lines().map(line -> "0 " + line.strip()), 1, 1000);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tls", "syslog, protocol: tls"})
  void aRenewedCertificateIsUsedOnceItsKeyIsThere(String type) throws Exception {
    Identity next = Identity.create(Files.createDirectory(dir.resolve("next")));
    Path trusted =
        Files.writeString(
            dir.resolve("ca.pem"),
            Files.readString(identity.certificate()) + Files.readString(next.certificate()));
    Path certificate = Files.copy(identity.certificate(), dir.resolve("app.pem"));
    Path key = Files.copy(identity.key(), dir.resolve("app.key"));
    try (Collector trustsOld = new Collector(identity.context().getServerSocketFactory());
        Collector trustsNew = new Collector(next.context().getServerSocketFactory())) {
      AtomicInteger port = new AtomicInteger(trustsOld.port);
      try (Relay relay = new Relay(port::get)) {
        startRemote(
            "type: %s, caFile: %s, certificateFile: %s, privateKeyFile: %s, port: %d"
                .formatted(type, trusted, certificate, key, relay.port()));
        Files.write(certificate, Files.readAllBytes(next.certificate()));
        log.info("half done");
        eventually(() -> assertThat(trustsOld.text()).contains("half done"));

        Files.write(key, Files.readAllBytes(next.key()));
        port.set(trustsNew.port);
        relay.close();
        relay.open();
        log.info("renewed");
        eventually(() -> assertThat(trustsNew.text()).contains("renewed"));
      }
    }
  }
}
