package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.database.Column;
import dev.sluice.appender.remote.internal.jdbc.JdbcSender;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotEmpty;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** The {@code jdbc} appender. */
@JsonTypeName("jdbc")
@JsonClassDescription(
    "Inserts a row for each event into a table that exists. Needs the database's driver.")
public final class JdbcAppenderFactory extends RemoteOptions {
  private static final Pattern SECRET_IN_URL =
      Pattern.compile("(?i)(?:password|pwd|token|secret)=([^&;]+)|[:/]([^:/@]+)@");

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
  @JsonPropertyDescription("The table's schema.")
  private @Nullable String schema;

  @JsonProperty
  @JsonPropertyDescription("The table.")
  @NotEmpty
  private @Nullable String table;

  @JsonProperty
  @JsonPropertyDescription("The columns to fill.")
  @NotEmpty
  private List<Column> columns = List.of();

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
    Column.checkName(context, "schema", schema);
    Column.checkName(context, "table", table);
    if (columns.stream().map(Column::name).distinct().count() < columns.size()) {
      context.error("columns", "names a column twice");
    }
    String database =
        url == null ? "jndi:" + dataSource : SECRET_IN_URL.matcher(url).replaceAll("");
    context.destination(database + " " + qualifiedTable());
    context.explain("inserts into " + qualifiedTable());
  }

  private static boolean hasDriver(String jdbcUrl) {
    try {
      return DriverManager.getDriver(jdbcUrl) != null;
    } catch (SQLException e) {
      return false;
    }
  }

  private String qualifiedTable() {
    return (schema == null ? "" : schema + ".") + table;
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) {
    List<Function<LogEvent, String>> values =
        columns.stream().map(column -> column.value(context)).toList();
    // Each value is stored with its column's name, so spooled events survive a change of columns.
    setup.layout(
        (event, out) -> {
          for (int i = 0; i < columns.size(); i++) {
            RecordParts.addText(columns.get(i).name(), out);
            RecordParts.addText(values.get(i).apply(event), out);
          }
        });
    setup.frame("jdbc", RecordParts.UNCHANGED);
    List<String> secrets =
        new ArrayList<>(List.of(requireNonNullElse(url, ""), requireNonNullElse(password, "")));
    SECRET_IN_URL
        .matcher(secrets.get(0))
        .results()
        .forEach(found -> secrets.add(requireNonNullElse(found.group(1), found.group(2))));
    return new JdbcSender(
        this::connect,
        qualifiedTable(),
        columns,
        timeoutMillis(),
        new FaultTranslator("the database of " + qualifiedTable(), secrets),
        context);
  }

  @SuppressWarnings("BanJNDI") // The name comes from the config, and check refuses a remote one.
  private java.sql.Connection connect() throws SQLException, NamingException {
    if (dataSource == null) {
      return DriverManager.getConnection(url, user, password);
    }
    javax.sql.DataSource source = InitialContext.doLookup(dataSource);
    return user == null ? source.getConnection() : source.getConnection(user, password);
  }
}
