package dev.sluice.appender.remote.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.sluice.appender.remote.internal.database.Column;
import dev.sluice.appender.remote.internal.database.Table;
import dev.sluice.appender.remote.internal.database.TableColumn;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Types;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A connection that inserts rows into one table. */
record TableConnection(Connection connection, Dialect dialect, Table table, int timeoutMillis) {
  /** Takes the connection over, and closes it if it cannot be prepared. */
  static TableConnection open(Connection connection, Table table, int timeoutMillis)
      throws SQLException {
    try {
      limitWaits(connection, timeoutMillis);
      connection.setAutoCommit(false);
      return new TableConnection(connection, Dialect.of(connection, table), table, timeoutMillis);
    } catch (SQLException | RuntimeException e) {
      try (connection) {
        throw e;
      }
    }
  }

  private static void limitWaits(Connection connection, int millis) throws SQLException {
    try {
      connection.setNetworkTimeout(Runnable::run, millis);
    } catch (SQLFeatureNotSupportedException ignored) {
      // The statements' own time limit remains.
    }
  }

  /** Inserts in one transaction. After a fault, call {@link #rollBack} or {@link #close}. */
  void insert(Collection<List<@Nullable Object>> rows) throws SQLException {
    List<TableColumn> columns = table.boundColumns();
    try (PreparedStatement insert = connection.prepareStatement(table.insertStatement())) {
      insert.setQueryTimeout(Math.max(1, timeoutMillis / 1000));
      for (List<@Nullable Object> row : rows) {
        for (int i = 0; i < columns.size(); i++) {
          bind(insert, i + 1, columns.get(i).type(), row.get(i));
        }
        insert.addBatch();
      }
      insert.executeBatch();
    }
    connection.commit();
  }

  private void bind(PreparedStatement insert, int index, Column.Type type, @Nullable Object value)
      throws SQLException {
    switch (type) {
      case TEXT -> insert.setString(index, (String) value);
      case TIMESTAMP -> dialect.bindTime(insert, index, (Instant) requireNonNull(value));
      case INTEGER -> insert.setObject(index, value, Types.BIGINT);
      case DECIMAL -> insert.setBigDecimal(index, (BigDecimal) value);
      case BOOLEAN -> insert.setObject(index, value, Types.BOOLEAN);
      case UUID -> insert.setObject(index, Objects.toString(value, null), dialect.uuidType());
    }
  }

  /**
   * Returns whether the connection is fit for more. Where SQLite has ended the transaction itself,
   * as for ON CONFLICT ROLLBACK, its driver begins no other, and would commit each later row alone.
   */
  boolean rollBack() {
    try {
      connection.rollback();
      return true;
    } catch (SQLException e) {
      return false;
    }
  }

  void close() {
    try (connection) {
      connection.rollback();
      dialect.leave(connection);
    } catch (SQLException ignored) {
      // It is broken already, and the database rolls back.
    }
  }
}
