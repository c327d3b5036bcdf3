package dev.sluice.appender.remote.internal.jdbc;

import dev.sluice.appender.remote.internal.database.Table;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;

/**
 * MariaDB and MySQL. A TIMESTAMP column reads its value in the session's zone, which is therefore
 * set to UTC. Times go as text, which no driver converts. Engines such as MyISAM cannot roll back.
 */
record MariaDbDialect(@Override boolean rollsBack, @Override long safeBytes) implements Dialect {
  /** A view has no engine, and so counts as a table that cannot roll back. */
  private static final String FACTS =
      """
      SELECT @@max_allowed_packet, EXISTS (
        SELECT 1 FROM information_schema.TABLES JOIN information_schema.ENGINES USING (ENGINE)
        WHERE TABLE_SCHEMA = COALESCE(?, DATABASE()) AND TABLE_NAME = ? AND TRANSACTIONS = 'YES')
      """;

  static MariaDbDialect enter(Connection connection, Table table) throws SQLException {
    MariaDbDialect dialect;
    try (PreparedStatement query = connection.prepareStatement(FACTS)) {
      String schema = table.schema();
      query.setString(1, schema == null ? null : Table.unquoted(schema));
      query.setString(2, Table.unquoted(table.name()));
      try (ResultSet facts = query.executeQuery()) {
        facts.next();
        // Escaping can double a text.
        dialect =
            new MariaDbDialect(
                facts.getBoolean(2), facts.getLong(1) / 2 - table.insertStatement().length());
      }
    }
    execute(connection, "SET @sluice_time_zone = @@session.time_zone, time_zone = '+00:00'");
    return dialect;
  }

  @Override
  public void bindTime(PreparedStatement insert, int parameter, Instant time) throws SQLException {
    insert.setString(parameter, UTC_TEXT.format(time));
  }

  @Override
  public void leave(Connection connection) throws SQLException {
    execute(connection, "SET time_zone = @sluice_time_zone");
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
