package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static dev.sluice.testing.Conditions.onThread;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.sluice.Sluice;
import dev.sluice.appender.remote.HttpIntake.Reply;
import dev.sluice.spi.Status;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Json;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The way to an HTTP server: proxies, certificates, names, and servers that hang up. */
class HttpConnectionsTest extends RemoteFixture {
  private final Deque<AutoCloseable> running = new ConcurrentLinkedDeque<>();
  private final HttpIntake intake = keep(new HttpIntake(request -> Reply.OK));

  private interface Conversation {
    void hold(String head, Socket client) throws IOException;
  }

  private <T extends AutoCloseable> T keep(T resource) {
    running.push(resource);
    return resource;
  }

  @AfterEach
  void stopServers() throws Exception {
    stop();
    for (AutoCloseable each : running) {
      each.close();
    }
  }

  /** Reads the head of each connection's first request, and hangs up after the conversation. */
  private int listen(Conversation conversation) throws IOException {
    ServerSocket listener = keep(new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
    onThread(
        () -> {
          while (!listener.isClosed()) {
            try (Socket client = listener.accept()) {
              conversation.hold(readUntil("\r\n\r\n", client), client);
            } catch (IOException ignored) {
              // This is how a connection ends.
            }
          }
        });
    return listener.getLocalPort();
  }

  private static String readUntil(String end, Socket client) throws IOException {
    StringBuilder text = new StringBuilder();
    while (!text.toString().endsWith(end)) {
      text.append((char) new DataInputStream(client.getInputStream()).readUnsignedByte());
    }
    return text.toString();
  }

  private static void say(String text, Socket client) throws IOException {
    client.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  private static String http(int port) {
    return "type: http, url: 'http://127.0.0.1:" + port + "/'";
  }

  private void useProxy(String scheme, int port) {
    Map.of(
            scheme + ".proxyHost",
            "127.0.0.1",
            scheme + ".proxyPort",
            "" + port,
            "http.nonProxyHosts",
            "")
        .forEach(
            (name, value) -> {
              System.setProperty(name, value);
              keep(() -> System.clearProperty(name));
            });
  }

  private HttpIntake secureIntake(Identity identity) throws IOException {
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(identity.context()));
    return keep(new HttpIntake(request -> Reply.OK, server));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.0 200 OK\r\n\r\nto the end",
        "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 204\r\nconnection: Close\r\n\r\n",
        "HTTP/1.1 202 Accepted\nContent-Length: 2\n\n{}",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2;x=y\r\n{}\r\n0\r\nA: b\r\n\r\n"
      })
  void aServerMayHangUpAfterAnyKindOfAnswer(String answer) throws IOException {
    AtomicInteger hangUps = new AtomicInteger();
    int port =
        listen(
            (head, client) -> {
              readUntil("}\n", client);
              say(answer, client);
              client.close();
              hangUps.incrementAndGet();
            });
    startRemote(http(port) + ", async: false");
    log.info("first");
    eventually(() -> assertThat(hangUps).hasValue(1));
    log.info("second");
    assertAccounts("remote", 2, 0, 0);
  }

  @Test
  void aRefusalBeforeTheBodyIsReadIsHeard() throws IOException {
    int port =
        listen(
            (head, client) -> say("HTTP/1.1 413 Too Large\r\nContent-Length: 0\r\n\r\n", client));
    startRemote(http(port) + ", async: false, maxEventSize: 4MiB");
    log.info("x".repeat(3_000_000));
    assertAccounts("remote", 0, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3_000_000})
  void aServerThatNeitherReadsNorAnswersIsDown(int chars) throws IOException {
    int port = keep(new ServerSocket(0, 50, InetAddress.getLoopbackAddress())).getLocalPort();
    startRemote(http(port) + ", async: false, maxEventSize: 4MiB, timeout: 100ms");
    log.info("x".repeat(chars));
    assertThat(count("remote", "dropped.down")).isOne();
  }

  @Test
  void aRequestMayTakeLongerThanTheTimeoutWhileItMoves() {
    Relay relay = keep(new Relay(intake::port));
    relay.slow = true;
    startRemote(http(relay.port()) + ", async: false, timeout: 2s");
    log.info("x".repeat(800_000));
    assertAccounts("remote", 1, 0, 0);
  }

  @Test
  void theJvmsProxyGetsTheWholeUrl() {
    HttpIntake proxy = keep(new HttpIntake(request -> Reply.OK));
    useProxy("http", proxy.port());
    startRemote(http(intake.port()) + ", headers: {Proxy-Authorization: pass}");
    log.info("event");
    stop();
    assertThat(proxy.requests.get(0).target()).isEqualTo(intake.url() + "/");
    assertThat(proxy.requests.get(0).headers().getFirst("Proxy-Authorization")).isEqualTo("pass");
    assertThat(intake.requests).isEmpty();
  }

  @Test
  void httpsGoesThroughATunnelAndEachSideSeesOnlyItsOwnHeaders() throws Exception {
    Identity identity = Identity.create(dir);
    HttpIntake secure = secureIntake(identity);
    List<String> heads = new CopyOnWriteArrayList<>();
    useProxy(
        "https",
        listen(
            (head, client) -> {
              heads.add(head);
              try (Socket server = new Socket(InetAddress.getLoopbackAddress(), secure.port())) {
                say("HTTP/1.1 200 Connected\r\n\r\n", client);
                onThread(() -> copy(server, client));
                copy(client, server);
              }
            }));
    startRemote(
        "type: http, url: 'https://localhost:%d/', batchSize: 1, caFile: %s, headers: {Proxy-Authorization: pass, X-Key: key}"
            .formatted(secure.port(), identity.certificate()));
    logNumbers(0, 2);
    eventually(() -> assertAccounts("remote", 2, 0, 0));
    assertThat(heads).as("one connection serves both requests").hasSize(1);
    assertThat(heads.get(0))
        .startsWith("CONNECT localhost:" + secure.port())
        .contains("pass")
        .doesNotContain("X-Key");
    assertThat(secure.requests.get(0).headers().getFirst("X-Key")).isEqualTo("key");
    assertThat(secure.requests.get(0).headers().getFirst("Proxy-Authorization")).isNull();
  }

  private static void copy(Socket from, Socket to) {
    try {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException ignored) {
      // This is how a connection ends.
    }
  }

  @Test
  void aCertificateMustNameTheHostUnlessTheConfigWaivesThat() throws Exception {
    Identity identity = Identity.create(dir);
    String options =
        "type: http, async: false, url: 'https://127.0.0.1:%d/', caFile: %s"
            .formatted(secureIntake(identity).port(), identity.certificate());
    startRemote(options);
    log.info("event");
    assertThat(count("remote", "dropped.down")).isOne();
    stop();
    startRemote(options + ", verifyHostname: false");
    log.info("event");
    assertAccounts("remote", 1, 0, 0);
  }

  @Test
  void aRenewedCertificateIsUsedAtTheNextConnection() throws Exception {
    Identity old = Identity.create(dir);
    Identity renewed = Identity.create(Files.createDirectory(dir.resolve("renewed")));
    startRemote(
        "type: http, url: 'https://localhost:%d/', caFile: %s"
            .formatted(secureIntake(renewed).port(), old.certificate()));
    log.info("event");
    awaitStatus("is down");
    Files.move(renewed.certificate(), old.certificate(), StandardCopyOption.REPLACE_EXISTING);
    eventually(() -> assertAccounts("remote", 1, 0, 0));
  }

  @Test
  void aHostNameMayHaveUnderscores() throws Exception {
    Files.writeString(dir.resolve("hosts"), "127.0.0.1 localhost stack_logs\n");
    writeConfig("type: http, url: 'http://me:pw@stack_logs:" + intake.port() + "/in'");
    ChildJvm.start(dir, OneEvent.class, "-Dsluice.config=app.yml", "-Djdk.net.hosts.file=hosts")
        .succeed();
    assertThat(Stream.of("Host", "Authorization").map(intake.requests.get(0).headers()::getFirst))
        .containsExactly("stack_logs:" + intake.port(), "Basic bWU6cHc=");
  }

  @Test
  void aHostNameWithAnUnderscoreIsVerified() throws Exception {
    Identity identity = Identity.create(dir, "stack_logs");
    Files.writeString(dir.resolve("hosts"), "127.0.0.1 stack_logs stack_other\n");
    HttpIntake secure = secureIntake(identity);
    writeConfig(
        """
        type: http, url: 'https://stack_logs:%d/right', %s},
        {type: http, url: 'https://stack_other:%1$d/wrong', %2$s
        """
            .formatted(secure.port(), identity.asPem()));
    ChildJvm child =
        ChildJvm.start(dir, OneEvent.class, "-Dsluice.config=app.yml", "-Djdk.net.hosts.file=hosts")
            .succeed();
    assertThat(secure.requests).extracting(HttpIntake.Request::target).containsExactly("/right");
    assertThat(child.stderr()).contains("does not list stack_other");
  }

  @Test
  @Tag("system")
  void aTimeWithoutFileDescriptorsPasses() throws Exception {
    writeConfig(http(intake.port()));
    // From a jar, which stays open. A class in a folder needs a descriptor of its own.
    Path jar = dir.resolve("sluice.jar");
    assertThat(
            java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "-c0f", jar.toString(), "-C", "target/classes", "."))
        .isZero();
    List<String> command =
        ChildJvm.command(dir, WithoutDescriptors.class, "-Dsluice.config=app.yml");
    command.set(1, jar + File.pathSeparator + command.get(1));
    new ChildJvm(
            dir,
            builder -> builder.command().addAll(0, List.of("prlimit", "--nofile=1024:1024")),
            command)
        .succeed();
    assertThat(
            intake.requests.stream()
                .flatMap(request -> request.text().lines())
                .map(line -> Json.parse(line).get("message").asText()))
        .containsExactly("during", "after");
  }

  private void writeConfig(String options) throws IOException {
    Files.writeString(dir.resolve("app.yml"), "logging: {appenders: [{" + options + "}]}");
  }

  static final class OneEvent {
    private OneEvent() {}

    public static void main(String[] args) {
      LoggerFactory.getLogger("shop").info("event");
      Sluice.current().close();
    }
  }

  static final class WithoutDescriptors {
    private WithoutDescriptors() {}

    public static void main(String[] args) throws IOException {
      Logger log = LoggerFactory.getLogger("shop");
      CompletableFuture<Status> down = new CompletableFuture<>();
      Sluice.addStatusListener(
          entry -> {
            if (entry.message().contains("is down")) {
              down.complete(entry);
            }
          });
      List<InputStream> held = new ArrayList<>();
      try {
        while (true) {
          held.add(new FileInputStream("app.yml"));
        }
      } catch (IOException noneLeft) {
        log.info("during");
      }
      down.join();
      for (InputStream each : held) {
        each.close();
      }
      log.info("after");
      Sluice.current().flush(Duration.ofSeconds(40));
    }
  }
}
