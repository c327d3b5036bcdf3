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
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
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

  @Test
  void copiesAndRepliesGoWhereTheyShould() throws Exception {
    try (ScriptedMailServer scripted = new ScriptedMailServer()) {
      startRemote(
          MAIL
              + "cc: [lead@example.com, oncall@example.com], bcc: [archive@example.com], replyTo:"
              + " [team@example.com], security: none, port: "
              + scripted.port());
      log.error("failed");
      stop();

      assertThat(scripted.copies())
          .containsExactly("oncall: failed", "lead: failed", "archive: failed");
      MimeMessage mail = scripted.mails.get(0).message();
      assertThat(mail.getHeader("Cc")).containsExactly("lead@example.com, oncall@example.com");
      assertThat(mail.getHeader("Reply-To")).containsExactly("team@example.com");
      assertThat(mail.getHeader("Bcc")).isNull();
    }
  }

  @Test
  void anHtmlLayoutMakesAnHtmlMail() throws Exception {
    startRemote(
        MAIL.replace("logFormat: '%m%n'", "layout: html")
            + "security: none, port: "
            + server.getSmtp().getPort());
    log.error("failed");
    assertThat(mail(0).getContentType()).startsWith("text/html");
  }

  @Test
  void theOldestLinesMakeRoomInALongMail() throws Exception {
    startRemote(MAIL + "security: none, port: " + server.getSmtp().getPort());
    IntStream.range(0, 5).forEach(n -> log.info(n + "x".repeat(100_000)));
    log.error("failed");
    assertThat(mail(0).getContent().toString().lines().map(line -> line.replace("x", "")))
        .containsExactly("3", "4", "failed");
  }

  @Test
  void stackOverflowsInLogCallsLeaveTheDigestWorking() throws Exception {
    startRemote(MAIL + "size: 3, security: none, port: " + server.getSmtp().getPort());
    log.info("first");
    logAtEachDepth();
    onThread(
            () -> {
              logNumbers(0, 5);
              log.error("failed");
            })
        .get(40, TimeUnit.SECONDS);
    assertThat(mail(0).getContent().toString().lines()).containsExactly("3", "4", "failed");
  }

  /** Logs on the way back from an overflow, so that each step of the call meets the stack's end. */
  @SuppressWarnings("InfiniteRecursion")
  private void logAtEachDepth() {
    try {
      logAtEachDepth();
    } catch (StackOverflowError expected) {
      // The call below has a little more room each time.
    }
    log.info("deep {}", "x".repeat(100));
  }

  @Test
  void aRenewedTrustFileIsUsedForTheNextMail() throws Exception {
    Identity old = Identity.create(Files.createDirectory(dir.resolve("old")));
    Identity next = Identity.create(dir);
    try (ScriptedMailServer scripted =
        new ScriptedMailServer(next.context().getServerSocketFactory())) {
      startRemote(
          MAIL + "security: tls, caFile: " + old.certificate() + ", port: " + scripted.port());
      log.error("secure");
      awaitStatus("is down");
      Files.write(old.certificate(), Files.readAllBytes(next.certificate()));
      eventually(() -> assertThat(scripted.copies()).containsExactly("oncall: secure"));
    }
  }
}
