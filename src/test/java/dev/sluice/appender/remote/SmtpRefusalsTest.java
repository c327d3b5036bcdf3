package dev.sluice.appender.remote;

import static dev.sluice.appender.remote.ScriptedMailServer.OK;
import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each mail is for ann and bob. */
class SmtpRefusalsTest extends RemoteFixture {
  private static final String MAIL =
      "type: smtp, from: app@example.com, to: [ann@example.com, bob@example.com], security: none,"
          + " minInterval: 0s, logFormat: '%m', host: 127.0.0.1, port: ";

  @AutoClose private ScriptedMailServer server;

  @BeforeEach
  void serve() throws IOException {
    server = new ScriptedMailServer();
  }

  @ParameterizedTest
  @ValueSource(strings = {"450 greylisted", "452 too many", "552 too many", "530 log in first"})
  void aRecipientWhoIsRefusedForNowGetsEachMailLater(String answer) {
    server.toUser = user -> user.equals("bob") ? answer : OK;
    startRemote(MAIL + server.port());
    List.of("same", "same", "other").forEach(log::error);
    eventually(
        () -> assertThat(server.copies()).containsExactly("ann: same", "ann: same", "ann: other"));
    awaitStatus("is down");
    assertThat(count("remote", "written")).isZero();

    server.toUser = user -> OK;

    eventually(() -> assertAccounts("remote", 3, 0, 0));
    assertThat(server.copies())
        .containsExactly(
            "ann: same", "ann: same", "ann: other", "bob: same", "bob: same", "bob: other");
  }

  @Test
  void anUnknownRecipientFailsTheMailOnceTheOtherHasIt() {
    server.toUser = user -> user.equals("bob") ? "550 no such user" : "451 later";
    startRemote(MAIL + server.port());
    log.error("mail");
    awaitStatus("is down");

    server.toUser = user -> user.equals("bob") ? "550 no such user" : OK;

    eventually(() -> assertAccounts("remote", 0, 0, 1));
    assertThat(server.copies()).containsExactly("ann: mail");
  }

  @Test
  void aFullMailboxHoldsTheOthersUpForAnHourAtMost() {
    server.toUser = user -> user.equals("bob") ? "452 mailbox full" : OK;
    startRemote(MAIL + server.port());
    log.error("mail");
    awaitStatus("is down");

    clock.advance(Duration.ofHours(1));

    eventually(() -> assertAccounts("remote", 0, 0, 1));
    assertThat(server.copies()).containsExactly("ann: mail");
  }

  @ParameterizedTest
  @CsvSource({
    "530 log in first, 250 ok, 250 ok",
    "553 not your address, 250 ok, 250 ok",
    "250 ok, 554 relay access denied, 250 ok",
    "250 ok, 421 closing, 250 ok",
    "250 ok, 250 ok, 451 the filter is away",
    "250 ok, 250 ok, 554 nothing from you"
  })
  void mailsWaitWhileTheServerTakesNone(String toSender, String toUser, String toText) {
    server.toSender = toSender;
    server.toUser = user -> toUser;
    server.toText = text -> toText;
    startRemote(MAIL + server.port() + ", " + SPOOL);
    log.error("one");
    log.error("two");
    awaitStatus("is down");

    server.toSender = OK;
    server.toUser = user -> OK;
    server.toText = text -> OK;

    eventually(
        () ->
            assertThat(server.copies())
                .containsExactlyInAnyOrder("ann: one", "bob: one", "ann: two", "bob: two"));
  }

  @Test
  void anExplicitTimeoutWins() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      startRemote(MAIL + silent.getLocalPort() + ", timeout: 100ms");
      log.error("mail");
      awaitStatus("is down");
    }
  }

  @Test
  void aStopHangsUpOnASilentServer() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      startRemote(MAIL + silent.getLocalPort());
      log.error("mail");
      try (Socket client = silent.accept()) {
        stop();

        client.setSoTimeout(40_000);
        assertThat(client.getInputStream().read()).isEqualTo(-1);
        assertAccounts("remote", 0, 1, 0);
      }
    }
  }
}
