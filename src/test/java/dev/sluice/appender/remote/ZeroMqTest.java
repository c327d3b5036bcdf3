package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.eventually;
import static dev.sluice.testing.Conditions.onThread;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

@EnabledOnOs(OS.LINUX)
class ZeroMqTest extends DeliveryContract {
  @RegisterExtension final OutageReasons outage = new OutageReasons();
  private final ZContext context = new ZContext();
  private final List<String> pulled = new ArrayList<>();
  private ZMQ.Socket puller;
  private Relay relay;
  private String timeout;

  @BeforeEach
  void listenForPushes(TestInfo test) {
    puller = socket(SocketType.PULL);
    int port = bindAnyPort(puller);
    relay = new Relay(() -> port);
    timeout = test.getDisplayName().startsWith("aSlowPeer") ? "" : ", timeout: 300ms";
  }

  @Override
  @AfterEach
  void mendTheWay() {
    stop();
    relay.close();
    context.close();
  }

  private ZMQ.Socket socket(SocketType type) {
    ZMQ.Socket socket = context.createSocket(type);
    socket.setReceiveTimeOut(40_000);
    socket.setHandshakeIvl(5000);
    return socket;
  }

  private static int bindAnyPort(ZMQ.Socket socket) {
    socket.bind("tcp://127.0.0.1:*");
    return URI.create(socket.getLastEndpoint()).getPort();
  }

  @Override
  String options() {
    return "type: zeromq, socketType: push, logFormat: '%m', connect: 'tcp://127.0.0.1:"
        + relay.port()
        + "'"
        + timeout;
  }

  @Override
  synchronized List<String> stored() {
    Stream.generate(() -> puller.recvStr(ZMQ.DONTWAIT))
        .takeWhile(Objects::nonNull)
        .forEach(pulled::add);
    return pulled;
  }

  @Override
  Relay relay() {
    return relay;
  }

  /** What is sent before ZeroMQ has closed its end of a broken connection may be lost. */
  @Override
  void beginOutage() {
    relay.close();
    String establishedOrHalfClosed = ".*:\\w{4} \\w+:%04X (01|08) .*".formatted(relay.port());
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      if (Files.exists(table)) {
        eventually(
            () ->
                assertThat(Files.readAllLines(table))
                    .noneMatch(row -> row.matches(establishedOrHalfClosed)));
      }
    }
  }

  @Override
  boolean refusesPoison() {
    return false;
  }

  @Test
  void aSubscriberGetsItsTopicAndMissesNothingOfABurst() throws IOException {
    String endpoint = "tcp://127.0.0.1:" + LoopbackPort.free();
    ZMQ.Socket subscriber = socket(SocketType.SUB);
    subscriber.subscribe("WARN");
    startRemote("type: zeromq, topic: '%p', bind: '" + endpoint + "'");
    log.info("binds");
    eventually(() -> assertAccounts("remote", 1, 0, 0));
    subscriber.connect(endpoint);
    eventually(
        () -> {
          log.warn("probe");
          assertThat(subscriber.recvStr(ZMQ.DONTWAIT)).isEqualTo("WARN");
        });
    subscriber.recvStr();

    log.info("not for it");
    var logging = onThread(() -> IntStream.range(0, 20_000).forEach(n -> log.warn("{}", n)));
    assertNumbered(
        Stream.generate(
                () ->
                    subscriber.recvStr()
                        + " "
                        + Json.parse(subscriber.recvStr()).get("message").asText())
            .filter(message -> !message.equals("WARN probe"))
            .limit(20_000)
            .map(message -> message.replace("WARN", "0")),
        1,
        20_000);
    logging.join();
  }

  @Test
  void aBoundPushWaitsForItsPortAndThenForAPeer() throws IOException {
    String endpoint;
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      endpoint = "tcp://127.0.0.1:" + taken.getLocalPort();
      startRemote("type: zeromq, socketType: push, logFormat: '%m', bind: '" + endpoint + "'");
      log.info("waits");
      outage.await("Address already in use");
    }
    assertThat(count("remote", "written")).isZero();

    ZMQ.Socket peer = socket(SocketType.PULL);
    peer.connect(endpoint);
    assertThat(peer.recvStr()).isEqualTo("waits");
  }

  @Test
  void aPeerThatRefusesConnectionsIsDownBeforeTheTimeout() throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    startRemote(
        "type: zeromq, socketType: push, timeout: 30m, connect: 'tcp://127.0.0.1:" + port + "'");
    log.info("waits");
    awaitStatus("is down");
    stop();
    assertThat(status).noneMatch(entry -> entry.contains("did not finish"));
  }

  @Test
  void nothingIsWrittenToAPeerThatNeverGreets() throws IOException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      startRemote(
          "type: zeromq, socketType: push, timeout: 100ms, connect: 'tcp://127.0.0.1:"
              + silent.getLocalPort()
              + "'");
      log.info("waits");
      awaitStatus("is down");
      stop();
    }

    assertThat(count("remote", "written")).isZero();
    eventually(
        () ->
            assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> thread.getName().matches("(iothread|reaper)-.*"))
                .isSubsetOf(before));
  }

  @ParameterizedTest
  @CsvSource({"push, PULL", "pub, SUB"})
  void aStalledFirstConnectionCostsNoEvent(String ours, SocketType theirs) throws IOException {
    ZMQ.Socket peer = socket(theirs);
    if (theirs == SocketType.SUB) {
      peer.subscribe("");
    }
    int port = bindAnyPort(peer);
    CompletableFuture<String> first =
        CompletableFuture.supplyAsync(peer::recvStr, task -> new Thread(task).start());
    AtomicInteger connections = new AtomicInteger();
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        Relay stalling =
            new Relay(() -> connections.getAndIncrement() == 0 ? silent.getLocalPort() : port)) {
      startRemote(
          "type: zeromq, async: false, logFormat: '%%m', socketType: %s, connect: 'tcp://127.0.0.1:%d'"
              .formatted(ours, stalling.port()));
      log.info("first");

      assertThat(first.join()).isEqualTo("first");
      assertAccounts("remote", 1, 0, 0);
      stop();
    }
  }

  @Test
  void anExitWaitsForWhatZeroMqHasQueued() throws Exception {
    Files.writeString(
        dir.resolve("app.yml"),
        "logging: {appenders: [{" + options().replace("300ms", "10s") + ", async: false}]}");

    try (ChildJvm child = ChildJvm.start(dir, Exiting.class, "-Dsluice.config=app.yml")) {
      assertThat(Stream.generate(puller::recv).limit(500).takeWhile(Objects::nonNull).count())
          .isEqualTo(500);
      child.succeed();
    }
  }

  /** Logs more than the sockets hold, and ends. */
  static final class Exiting {
    private Exiting() {}

    public static void main(String[] args) {
      IntStream.range(0, 500)
          .forEach(n -> LoggerFactory.getLogger("shop").info("x".repeat(20_000)));
    }
  }
}
