package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static dev.sluice.testing.Conditions.onThread;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisPubSub;

@Tag("system")
class RedisTest extends DeliveryContract {
  private static RedisServer server;
  private static Relay relay;

  private final Jedis redis = server.client();

  @RegisterExtension final StatusReasons reasons = new StatusReasons();

  @BeforeAll
  static void startServer(@TempDir Path folder) throws IOException {
    server = new RedisServer(folder, "--proto-max-bulk-len", "1mb");
    relay = new Relay(() -> server.port);
  }

  @AfterAll
  static void stopServer() {
    relay.close();
    server.close();
  }

  @AfterEach
  void closeClient() {
    redis.close();
  }

  private static String redis(String options) {
    return "type: redis, host: 127.0.0.1, port: " + relay.port() + ", logFormat: '%m', " + options;
  }

  @Override
  String options() {
    return redis("key: contract");
  }

  @Override
  List<String> stored() {
    return redis.lrange("contract", 0, -1);
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Override
  String poison() {
    return "x".repeat(2 << 20);
  }

  @Test
  void aListInAnotherDatabaseGetsJson() {
    startRemote("type: redis, host: 127.0.0.1, port: " + server.port + ", key: json, database: 3");
    log.info(HOSTILE);
    stop();

    redis.select(3);
    assertThat(Json.parse(redis.lpop("json")).get("message").asText()).isEqualTo(HOSTILE);
  }

  @Test
  void aStreamKeepsAboutItsMaxLength() {
    startRemote(redis("key: stream, dataType: stream, maxLength: 200"));
    logNumbers(0, 1000);
    eventually(() -> assertAccounts("remote", 1000, 0, 0));

    assertThat(redis.xlen("stream")).isBetween(200L, 300L);
    assertThat(redis.xrevrange("stream", "+", "-", 1).get(0).getFields())
        .isEqualTo(Map.of("message", "999"));
  }

  @Test
  void aChannelReachesItsSubscriber() {
    List<String> heard = new CopyOnWriteArrayList<>();
    JedisPubSub subscriber =
        new JedisPubSub() {
          @Override
          public void onMessage(String channel, String message) {
            heard.add(message);
          }
        };
    try (Jedis listening = server.client()) {
      var listener = onThread(() -> listening.subscribe(subscriber, "news"));
      eventually(() -> assertThat(subscriber.isSubscribed()).isTrue());
      startRemote(redis("key: news, dataType: channel"));
      logNumbers(0, 3);

      eventually(() -> assertThat(heard).containsExactly("0", "1", "2"));
      subscriber.unsubscribe();
      listener.join();
    }
  }

  @Test
  void eventsWaitWhileTheKeyHasAnotherType() {
    redis.set("WRONGTYPE", "text");
    assertEventsWait("WRONGTYPE", "", () -> redis.del("WRONGTYPE"));
  }

  @Test
  void eventsWaitWhileMemoryIsFull() {
    redis.configSet("maxmemory", "1");
    assertEventsWait("OOM", "", () -> redis.configSet("maxmemory", "0"));
  }

  @Test
  void eventsWaitWhileTheServerIsAReplica() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      redis.replicaof("127.0.0.1", silent.getLocalPort());
      assertEventsWait("READONLY", "", redis::replicaofNoOne);
    }
  }

  @Test
  void eventsWaitWhileThePasswordIsWrongAndItIsNotShown() {
    assertEventsWait(
        "WRONGPASS",
        ", user: shop, password: hunter2",
        () -> redis.aclSetUser("shop", "on", ">hunter2", "~*", "+rpush"));
    assertThat(reasons.all()).doesNotContain("hunter2");
  }

  private void assertEventsWait(String error, String options, Runnable mend) {
    try {
      startRemote(redis("key: " + error + options));
      logNumbers(0, 3);
      reasons.await(error);
      assertThat(count("remote", "written") + count("remote", "failed")).isZero();
    } finally {
      mend.run();
    }
    eventually(() -> assertAccounts("remote", 3, 0, 0));
    assertThat(redis.lrange(error, 0, -1)).containsExactly("0", "1", "2");
  }

  @Test
  void aServerThatHangsCountsAsDown() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      startRemote(
          "type: redis, host: 127.0.0.1, key: k, timeout: 100ms, port: " + silent.getLocalPort());
      log.info("x".repeat(900_000));

      awaitStatus("is down");
      stop();
    }
  }

  @Test
  void tlsWithAClientCertificateAndAPassword() throws Exception {
    Identity identity = Identity.create(dir);
    int port = LoopbackPort.free();
    String certificate = identity.certificate().toString();
    try (RedisServer secure =
            new RedisServer(
                dir,
                "--tls-port",
                "" + port,
                "--tls-cert-file",
                certificate,
                "--tls-ca-cert-file",
                certificate,
                "--tls-key-file",
                identity.key().toString(),
                "--requirepass",
                "hunter2");
        Jedis reader = secure.client()) {
      startRemote(
          "type: redis, host: localhost, key: k, logFormat: '%m', password: hunter2, tls: true,"
              + " port: "
              + port
              + ", "
              + identity.asPem());
      logNumbers(0, 3);
      eventually(() -> assertAccounts("remote", 3, 0, 0));

      reader.auth("hunter2");
      assertThat(reader.lrange("k", 0, -1)).containsExactly("0", "1", "2");
    }
  }
}
