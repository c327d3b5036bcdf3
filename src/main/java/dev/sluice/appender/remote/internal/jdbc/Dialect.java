package dev.sluice.appender.remote.internal.jdbc;

import dev.sluice.appender.remote.internal.database.Table;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;

/** What differs between databases, for one connection. The defaults are plain JDBC. */
interface Dialect {
  /** A time as SQL writes it. */
  DateTimeFormatter UTC_TEXT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Prepares a new connection. */
  static Dialect of(Connection connection, Table table) throws SQLException {
    return switch (String.valueOf(connection.getMetaData().getDatabaseProductName())) {
      case "MariaDB", "MySQL" -> MariaDbDialect.enter(connection, table);
      case "SQLite" -> SqliteDialect.of(connection, table);
      case "PostgreSQL" -> new Postgres();
      case "H2" -> new H2();
      default -> new Dialect() {};
    };
  }

  /** A column without a zone gets the time in UTC, and one with a zone gets the instant. */
  default void bindTime(PreparedStatement insert, int parameter, Instant time) throws SQLException {
    insert.setTimestamp(
        parameter,
        Timestamp.from(time),
        Calendar.getInstance(TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ROOT));
  }

  /** The JDBC type under which a UUID's text is bound. */
  default int uuidType() {
    return Types.VARCHAR;
  }

  /** Whether a rollback takes rows out of the table again. */
  default boolean rollsBack() {
    return true;
  }

  /** The bytes of events that are sure to fit in one request. */
  default long safeBytes() {
    return Long.MAX_VALUE;
  }

  /** Undoes what {@link #of} did, since the connection may go back to the application's pool. */
  default void leave(Connection connection) throws SQLException {}

  /** Casts a text to a UUID only if it comes without a type. */
  record Postgres() implements Dialect {
    @Override
    public int uuidType() {
      return Types.OTHER;
    }
  }

  /** Converts between times with and without a zone by the session's, so each gets its own kind. */
  record H2() implements Dialect {
    @Override
    public void bindTime(PreparedStatement insert, int parameter, Instant time)
        throws SQLException {
      if (insert.getParameterMetaData().getParameterType(parameter)
          == Types.TIMESTAMP_WITH_TIMEZONE) {
        insert.setObject(parameter, time.atOffset(ZoneOffset.UTC));
      } else {
        insert.setObject(parameter, LocalDateTime.ofInstant(time, ZoneOffset.UTC));
      }
    }
  }
}
