package dev.sluice.appender.remote.internal.jdbc;

import dev.sluice.appender.remote.internal.database.Column;
import dev.sluice.appender.remote.internal.database.Table;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * SQLite has no type for times. Its date functions read a text in UTC, so that is what a column
 * gets, unless it is declared as an integer: then it gets milliseconds since 1970.
 *
 * @param integerParameters the parameters whose columns are integers
 */
record SqliteDialect(Set<Integer> integerParameters) implements Dialect {
  static SqliteDialect of(Connection connection, Table table) throws SQLException {
    String names =
        table.boundColumns().stream().map(Column::name).collect(Collectors.joining(", "));
    Set<Integer> integers = new HashSet<>();
    try (PreparedStatement select =
        connection.prepareStatement("SELECT " + names + " FROM " + table.qualifiedName())) {
      ResultSetMetaData columns = select.getMetaData();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        if (columns.getColumnTypeName(column).toUpperCase(Locale.ROOT).contains("INT")) {
          integers.add(column);
        }
      }
    }
    return new SqliteDialect(integers);
  }

  @Override
  public void bindTime(PreparedStatement insert, int parameter, Instant time) throws SQLException {
    if (integerParameters.contains(parameter)) {
      insert.setLong(parameter, time.toEpochMilli());
    } else {
      insert.setString(parameter, UTC_TEXT.format(time));
    }
  }
}
