package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static dev.sluice.testing.Conditions.onThread;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SmtpTest extends RemoteFixture {
  private static final String MAIL =
      "type: smtp, from: app@example.com, to: [oncall@example.com], logFormat: '%m%n', ";
  private final GreenMail server = new GreenMail(ServerSetupTest.SMTP.dynamicPort());

  @BeforeEach
  void serve() {
    server.start();
  }

  @AfterEach
  void stopServer() {
    stop();
    server.stop();
  }

  private MimeMessage mail(int index) {
    eventually(() -> assertThat(server.getReceivedMessages()).hasSizeGreaterThan(index));
    return server.getReceivedMessages()[index];
  }

  @Test
  void anErrorSendsTheLastEvents() throws Exception {
    server.setUser("app@example.com", "app", "hunter2");
    startRemote(
        MAIL
            + "security: none, user: app, password: hunter2, size: 3, subject: 'shop: %m', port: "
            + server.getSmtp().getPort());
    logNumbers(0, 10);
    log.error("é failed\r\nBcc: other@example.com");
    assertThat(mail(0).getSubject()).isEqualTo("shop: é failed Bcc: other@example.com");
    assertThat(mail(0).getHeader("Bcc")).isNull();
    assertThat(mail(0).getContent().toString().lines())
        .containsExactly("8", "9", "é failed", "Bcc: other@example.com");
    stop();
    assertAccounts("remote", 1, 0, 0);
  }

  @Test
  void errorsThatComeTooSoonShareALaterMail() throws Exception {
    startRemote(MAIL + "security: none, port: " + server.getSmtp().getPort());
    IntStream.range(0, 4).forEach(n -> log.error("error {}", n));
    assertThat(count("remote", "accepted")).isOne();
    clock.advance(Duration.ofSeconds(61));
    assertThat(mail(1).getSubject()).contains("3 more at ERROR");
    assertThat(mail(1).getContent().toString().lines()).startsWith("error 1", "error 2", "error 3");
    log.error("last");
    stop();
    assertThat(mail(2).getContent().toString()).startsWith("last");
  }

  @Test
  void aServerWithoutStartTlsGetsNothing() {
    startRemote(MAIL + "port: " + server.getSmtp().getPort());
    log.error("secret");
    awaitStatus("is down");
    assertThat(server.getReceivedMessages()).isEmpty();
  }

  @Test
  void mailGoesThroughStartTls() throws Exception {
    Identity identity = Identity.create(dir);
    try (ServerSocket front = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      startRemote(MAIL + "caFile: " + identity.certificate() + ", port: " + front.getLocalPort());
      log.error("secure");
      upgradeAndRelay(front.accept(), identity);
    }
    assertThat(mail(0).getSubject()).endsWith("secure");
  }

  /** GreenMail has no STARTTLS, so this does that much in front of it. */
  private void upgradeAndRelay(Socket client, Identity identity) throws IOException {
    BufferedReader commands =
        new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
    client.getOutputStream().write("220 ready\r\n".getBytes(UTF_8));
    assertThat(commands.readLine()).startsWith("EHLO");
    client.getOutputStream().write("250-localhost\r\n250 STARTTLS\r\n".getBytes(UTF_8));
    assertThat(commands.readLine()).isEqualTo("STARTTLS");
    client.getOutputStream().write("220 go on\r\n".getBytes(UTF_8));
    try (Socket secure = identity.context().getSocketFactory().createSocket(client, null, true);
        Socket behind = new Socket(InetAddress.getLoopbackAddress(), server.getSmtp().getPort())) {
      BufferedReader replies =
          new BufferedReader(new InputStreamReader(behind.getInputStream(), UTF_8));
      replies.readLine();
      PrintStream toClient = new PrintStream(secure.getOutputStream(), true, UTF_8);
      onThread(() -> replies.lines().forEach(line -> toClient.print(line + "\r\n")));
      secure.getInputStream().transferTo(behind.getOutputStream());
    }
  }
}
