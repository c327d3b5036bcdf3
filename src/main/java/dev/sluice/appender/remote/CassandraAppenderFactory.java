package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.cassandra.CassandraSender;
import dev.sluice.appender.remote.internal.cassandra.Cluster;
import dev.sluice.appender.remote.internal.database.Column;
import dev.sluice.appender.remote.internal.database.DriverEvents;
import dev.sluice.appender.remote.internal.database.Table;
import dev.sluice.appender.remote.internal.database.TableColumn;
import dev.sluice.config.TlsOptions;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code cassandra} appender. */
@JsonTypeName("cassandra")
@JsonClassDescription(
    "Inserts a row for each event into a table that exists. Needs"
        + " `org.apache.cassandra:java-driver-core`.")
public final class CassandraAppenderFactory extends RemoteOptions {
  private static final int DEFAULT_PORT = 9042;
  private static final Pattern CONTACT_POINT =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?");

  enum ConsistencyLevel {
    ANY,
    ONE,
    TWO,
    THREE,
    QUORUM,
    ALL,
    LOCAL_ONE,
    LOCAL_QUORUM,
    EACH_QUORUM
  }

  @JsonProperty
  @JsonPropertyDescription("Nodes to ask for the others, each as `host:port`, or `host` for 9042.")
  @NotEmpty
  private List<String> contactPoints = List.of();

  @JsonProperty
  @JsonPropertyDescription("The datacenter to write to; that of the contact points unless set.")
  private @Nullable String localDatacenter;

  @JsonProperty
  @JsonPropertyDescription("The table's keyspace.")
  @NotEmpty
  private @Nullable String keyspace;

  @JsonProperty
  @JsonPropertyDescription("The table.")
  @NotEmpty
  private @Nullable String table;

  @JsonProperty
  @JsonPropertyDescription(
      "The columns to fill. Rows with one primary key overwrite each other, so put a `uuid` in it:"
          + " each event then has one row, however often it is sent. Values are converted to the"
          + " table's types, such as a `timestamp` to the day of a `date`.")
  @NotEmpty
  private List<TableColumn> columns = List.of();

  @JsonProperty
  @JsonPropertyDescription("How many replicas must have a row before it counts as written.")
  private ConsistencyLevel consistencyLevel = ConsistencyLevel.LOCAL_ONE;

  @JsonProperty
  @JsonPropertyDescription("The role to log in as.")
  private @Nullable String user;

  @JsonProperty
  @JsonPropertyDescription("The role's password.")
  private @Nullable String password;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether to use TLS. The certificate of a node that is no contact point must name its"
          + " address.")
  private boolean tls;

  @JsonUnwrapped private TlsOptions tlsOptions = new TlsOptions();

  @Override
  void checkProtocol(CheckContext context) {
    refuse(context, "does nothing, since each column has its own pattern", "layout", "logFormat");
    context.requireLibrary(
        "com.datastax.oss.driver.api.core.CqlSession", "org.apache.cassandra:java-driver-core");
    if (addresses().size() < contactPoints.size()) {
      context.error("contactPoints", "each must be host or host:port");
    }
    if ((user == null) != (password == null)) {
      context.error("", "needs both \"user\" and \"password\", or neither");
    }
    if (!tls) {
      refuseTls(context, "set \"tls: true\"");
    }
    Table target = target();
    target.check(context, "keyspace");
    if (columns.stream().noneMatch(column -> column.type() == Column.Type.UUID)) {
      context.warn(
          "columns",
          "events with the same primary key overwrite each other, and a key from now() doubles"
              + " those that are sent again; put a column of \"type: uuid\" in the key");
    }
    context.destination(
        addresses().stream()
                .map(each -> address("cassandra", each.getHostString(), each.getPort()))
                .sorted()
                .toList()
            + target.qualifiedName());
    context.explain(
        "inserts into " + target.qualifiedName() + " at " + String.join(", ", contactPoints));
  }

  private Table target() {
    return new Table(keyspace, requireNonNullElse(table, ""), columns);
  }

  /** Leaves out the contact points that are malformed. */
  private List<InetSocketAddress> addresses() {
    List<InetSocketAddress> addresses = new ArrayList<>();
    for (String each : contactPoints) {
      Matcher parts = CONTACT_POINT.matcher(each);
      if (parts.matches()) {
        int port = parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2));
        if (port >= 1 && port <= 65535) {
          addresses.add(InetSocketAddress.createUnresolved(parts.group(1), port));
        }
      }
    }
    return addresses;
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    Cluster cluster =
        new Cluster(
            context.name(),
            addresses(),
            localDatacenter,
            consistencyLevel.name(),
            user,
            requireNonNullElse(password, ""),
            tls ? TlsSettings.load(tlsOptions) : null,
            timeoutMillis());
    FaultTranslator faults =
        new FaultTranslator(
            "Cassandra at " + String.join(",", contactPoints), List.of(cluster.password()));
    return DriverEvents.exclude(setup, new CassandraSender(cluster, target(), faults, context));
  }
}
