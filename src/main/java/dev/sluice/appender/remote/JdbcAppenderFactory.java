package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.database.ConnectionSecrets;
import dev.sluice.appender.remote.internal.database.DriverEvents;
import dev.sluice.appender.remote.internal.database.Table;
import dev.sluice.appender.remote.internal.database.TableColumn;
import dev.sluice.appender.remote.internal.jdbc.JdbcSender;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.NotEmpty;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** The {@code jdbc} appender. */
@JsonTypeName("jdbc")
@JsonClassDescription(
    "Inserts a row for each event into a table that exists. Needs the database's driver.")
public final class JdbcAppenderFactory extends RemoteOptions {

  @JsonProperty
  @JsonPropertyDescription("The JDBC URL.")
  private @Nullable String url;

  @JsonProperty
  @JsonPropertyDescription(
      "In place of `url`, the local JNDI name of a DataSource, such as `java:comp/env/jdbc/logs`.")
  private @Nullable String dataSource;

  @JsonProperty
  @JsonPropertyDescription("The database's user.")
  private @Nullable String user;

  @JsonProperty
  @JsonPropertyDescription("The user's password.")
  private @Nullable String password;

  @JsonProperty
  @JsonPropertyDescription("Further properties for the driver, under its own names.")
  private Map<String, String> properties = Map.of();

  @JsonProperty
  @JsonPropertyDescription("The table's schema.")
  private @Nullable String schema;

  @JsonProperty
  @JsonPropertyDescription("The table.")
  @NotEmpty
  private @Nullable String table;

  @JsonProperty
  @JsonPropertyDescription(
      "The columns to fill. On SQLite a `timestamp` is a text that its date functions read, or"
          + " milliseconds since 1970 in a column that is declared as an integer. On MariaDB the"
          + " session's zone is set to UTC, and a table that cannot roll back, as with MyISAM, gets"
          + " its rows one by one.")
  @NotEmpty
  private List<TableColumn> columns = List.of();

  @Override
  void checkProtocol(CheckContext context) {
    refuse(context, "does nothing, since each column has its own pattern", "layout", "logFormat");
    if ((url == null) == (dataSource == null)) {
      context.error("", "needs either \"url\" or \"dataSource\"");
    }
    if (dataSource != null && dataSource.contains(":") && !dataSource.startsWith("java:")) {
      context.error("dataSource", "must be a local name, with no scheme but java:");
    }
    if (url != null && !hasDriver(url)) {
      context.error(
          "url", "no JDBC driver on the class path takes this URL; add the database's driver");
    }
    if (dataSource != null) {
      refuse(context, "does nothing, since a DataSource has its own", "properties");
    }
    Table target = target();
    target.check(context, "schema");
    String database = url == null ? "jndi:" + dataSource : ConnectionSecrets.strip(url);
    context.destination(database + " " + target.qualifiedName());
    context.explain("inserts into " + target.qualifiedName());
  }

  private static boolean hasDriver(String jdbcUrl) {
    try {
      return DriverManager.getDriver(jdbcUrl) != null;
    } catch (SQLException e) {
      return false;
    }
  }

  private Table target() {
    return new Table(schema, requireNonNullElse(table, ""), columns);
  }

  private Map<String, String> driverProperties() {
    Map<String, String> all = new HashMap<>(properties);
    if (user != null) {
      all.put("user", user);
    }
    if (password != null) {
      all.put("password", password);
    }
    return all;
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) {
    Table target = target();
    FaultTranslator faults =
        new FaultTranslator(
            "the database of " + target.qualifiedName(),
            ConnectionSecrets.of(url, driverProperties()));
    return DriverEvents.exclude(
        setup, new JdbcSender(this::connect, target, timeoutMillis(), faults, context));
  }

  @SuppressWarnings("BanJNDI") // The name comes from the config, and check refuses a remote one.
  private java.sql.Connection connect() throws SQLException, NamingException {
    if (dataSource == null) {
      Properties all = new Properties();
      all.putAll(driverProperties());
      return DriverManager.getConnection(url, all);
    }
    javax.sql.DataSource source = InitialContext.doLookup(dataSource);
    return user == null ? source.getConnection() : source.getConnection(user, password);
  }
}
