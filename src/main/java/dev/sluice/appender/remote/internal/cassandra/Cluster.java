package dev.sluice.appender.remote.internal.cassandra;

import com.datastax.oss.driver.api.core.CqlIdentifier;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.CqlSessionBuilder;
import com.datastax.oss.driver.api.core.config.DriverConfigLoader;
import com.datastax.oss.driver.api.core.config.OptionsMap;
import com.datastax.oss.driver.api.core.config.TypedDriverOption;
import dev.sluice.appender.remote.internal.TlsSettings;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a cluster. The driver's configuration files are not read, since they are those of
 * the application's own sessions.
 *
 * @param contactPoints unresolved, so that each session looks them up anew
 */
public record Cluster(
    String name,
    List<InetSocketAddress> contactPoints,
    @Nullable String localDatacenter,
    String consistencyLevel,
    @Nullable String user,
    String password,
    @Nullable TlsSettings tls,
    int timeoutMillis) {

  CompletableFuture<CqlSession> connect(String keyspace) {
    CqlSessionBuilder builder =
        CqlSession.builder().withConfigLoader(DriverConfigLoader.fromMap(options(keyspace)));
    for (InetSocketAddress each : contactPoints) {
      builder.addContactPoint(new InetSocketAddress(each.getHostString(), each.getPort()));
    }
    if (user != null) {
      builder.withAuthCredentials(user, password);
    }
    if (tls != null) {
      builder.withSslEngineFactory(new TlsEngines(tls));
    }
    return builder.buildAsync().toCompletableFuture();
  }

  private OptionsMap options(String keyspace) {
    OptionsMap options = OptionsMap.driverDefaults();
    // The driver names its threads after this, which is how their events are known.
    options.put(TypedDriverOption.SESSION_NAME, "sluice-" + name.replace("%", "") + "-cassandra");
    options.put(TypedDriverOption.REQUEST_CONSISTENCY, consistencyLevel);
    options.put(
        TypedDriverOption.METADATA_SCHEMA_REFRESHED_KEYSPACES,
        List.of(CqlIdentifier.fromCql(keyspace).asInternal()));
    if (localDatacenter == null) {
      options.put(TypedDriverOption.LOAD_BALANCING_POLICY_CLASS, "DcInferringLoadBalancingPolicy");
    } else {
      options.put(TypedDriverOption.LOAD_BALANCING_LOCAL_DATACENTER, localDatacenter);
    }
    Duration timeout = Duration.ofMillis(timeoutMillis);
    options.put(TypedDriverOption.REQUEST_TIMEOUT, timeout);
    options.put(TypedDriverOption.CONNECTION_CONNECT_TIMEOUT, timeout);
    options.put(TypedDriverOption.CONNECTION_INIT_QUERY_TIMEOUT, timeout);
    options.put(TypedDriverOption.CONTROL_CONNECTION_TIMEOUT, timeout);
    options.put(TypedDriverOption.METADATA_SCHEMA_REQUEST_TIMEOUT, timeout);
    options.put(TypedDriverOption.METADATA_SCHEMA_WINDOW, Duration.ofMillis(10));
    options.put(TypedDriverOption.NETTY_DAEMON, true);
    options.put(TypedDriverOption.NETTY_IO_SIZE, 1);
    options.put(TypedDriverOption.NETTY_ADMIN_SIZE, 1);
    options.put(TypedDriverOption.NETTY_IO_SHUTDOWN_QUIET_PERIOD, 0);
    options.put(TypedDriverOption.NETTY_ADMIN_SHUTDOWN_QUIET_PERIOD, 0);
    return options;
  }

  /** Leaves the password out. */
  @Override
  public String toString() {
    return contactPoints.toString();
  }
}
