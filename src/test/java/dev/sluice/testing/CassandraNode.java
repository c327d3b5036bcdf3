package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.awaitility.Awaitility;

/**
 * A real node in a JVM of its own, on a loopback port. It takes clients with and without TLS, and
 * wants the user and password "cassandra".
 */
public final class CassandraNode implements AutoCloseable {
  private static final String CONFIG =
      """
      cluster_name: test
      num_tokens: 1
      partitioner: org.apache.cassandra.dht.Murmur3Partitioner
      endpoint_snitch: SimpleSnitch
      listen_address: 127.0.0.1
      rpc_address: 127.0.0.1
      storage_port: %1$d
      native_transport_port: %2$d
      seed_provider:
        - class_name: org.apache.cassandra.locator.SimpleSeedProvider
          parameters: [{seeds: "127.0.0.1:%1$d"}]
      commitlog_sync: periodic
      commitlog_sync_period: 10s
      commitlog_segment_size: 2MiB
      auto_snapshot: false
      authenticator: PasswordAuthenticator
      client_encryption_options: {enabled: true, optional: true, keystore: "%3$s", keystore_password: "%4$s"}
      """;

  private static final String OPENED =
      """
      java.base/java.io java.base/java.lang java.base/java.lang.reflect java.base/java.net
      java.base/java.nio java.base/java.util java.base/java.util.concurrent
      java.base/java.util.concurrent.atomic java.base/jdk.internal.misc java.base/jdk.internal.ref
      java.base/sun.nio.ch java.management/com.sun.jmx.remote.security java.rmi/sun.rmi.registry
      java.rmi/sun.rmi.server jdk.management/com.sun.management.internal
      """;

  private final ChildJvm jvm;
  private final int port = freePort();

  public CassandraNode(Path dir, Path keyStore, String password) throws Exception {
    Path config =
        Files.writeString(
            dir.resolve("cassandra.yaml"), CONFIG.formatted(freePort(), port, keyStore, password));
    Path logging =
        Files.writeString(
            dir.resolve("logback.xml"),
            """
            <configuration>
              <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                <encoder><pattern>%p %m%n</pattern></encoder>
              </appender>
              <root level="INFO"><appender-ref ref="out"/></root>
            </configuration>
            """);
    String classPath = MavenClassPath.of("org.apache.cassandra:cassandra-all:5.0.9");
    List<String> arguments = new ArrayList<>(List.of("-cp", classPath, "-Xmx512m"));
    Arrays.stream(classPath.split(File.pathSeparator))
        .filter(jar -> new File(jar).getName().startsWith("jamm-"))
        .forEach(jar -> arguments.add("-javaagent:" + jar));
    Arrays.stream(OPENED.split("\\s+"))
        .forEach(each -> arguments.add("--add-opens=" + each + "=ALL-UNNAMED"));
    arguments.addAll(
        List.of(
            "-Dlogback.configurationFile=" + logging,
            "-Dcassandra.config=" + config.toUri(),
            "-Dcassandra.storagedir=" + dir,
            "-Dcassandra-foreground=yes",
            "-Dcassandra.skip_wait_for_gossip_to_settle=0",
            "-Dcassandra.superuser_setup_delay_ms=0",
            "-Dcassandra.auth_bcrypt_gensalt_log2_rounds=4",
            "-Dcassandra.test.flush_local_schema_changes=false",
            "-Dcassandra.unsafesystem=true",
            "org.apache.cassandra.service.CassandraDaemon"));
    jvm = new ChildJvm(dir, builder -> {}, arguments);
    try {
      Awaitility.await()
          .atMost(Duration.ofMinutes(3))
          .until(() -> isReady() || !jvm.process().isAlive());
      assertThat(isReady()).as(jvm.stdout() + jvm.stderr()).isTrue();
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  private boolean isReady() throws IOException {
    String output = jvm.stdout();
    return output.contains("Startup complete") && output.contains("Created default superuser");
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  public int port() {
    return port;
  }

  @Override
  public void close() {
    jvm.close();
  }
}
