package dev.sluice.appender.remote.internal.database;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.appender.remote.internal.FaultTranslator;
import java.io.IOException;
import java.sql.BatchUpdateException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import java.util.Set;
import java.util.regex.Pattern;

/** Says whose fault an {@link SQLException} is: by a vendor's own code first, then by SQLSTATE. */
public final class SqlFaults {
  private enum Fault {
    DOWN,
    CONTENT,
    UNCLEAR
  }

  /**
   * Connections, authorisation, read-only and aborted transactions, missing objects, resources,
   * locks, cancellations and exhausted sequences. Those from 90000 on are H2's for the same.
   */
  private static final Pattern DOWN_STATES =
      Pattern.compile(
          "(08|0A|25|28|3D|3F|42|53|55|57|58|70|F0|HYT).*|40(?!002).*|2200H"
              + "|90(006|007|020|028|030|031|036|067|079|096|097|098|108|121|131|135)");

  /** Data, constraints, also those checked at the commit, triggers, and limits on a row. */
  private static final Pattern CONTENT_STATES = Pattern.compile("(22|23|27|44|45|54|P0).*|40002");

  /** Rows and packets that are too large, and values that do not suit their column. */
  private static final Set<Integer> MARIADB_CONTENT =
      Set.of(1118, 1153, 1265, 1267, 1292, 1300, 1301, 1366, 3819, 3988);

  /** Disks, memory, locks, read-only and damaged tables, and a missing default or partition. */
  private static final Set<Integer> MARIADB_DOWN =
      Set.of(
          3, 144, 145, 1015, 1016, 1017, 1021, 1026, 1030, 1036, 1037, 1038, 1041, 1114, 1135, 1194,
          1195, 1197, 1205, 1206, 1223, 1290, 1356, 1364, 1412, 1449, 1467, 1526, 1637, 1748, 1820,
          1836, 4084);

  /** SQLite gives a missing table or column only its generic code. */
  private static final Pattern SQLITE_MISSING =
      Pattern.compile("\\((no such \\w+|table .* has no column|near .*: syntax error)");

  private SqlFaults() {}

  public static IOException translate(SQLException thrown, FaultTranslator faults) {
    SQLException reason = reason(thrown);
    return switch (classify(reason)) {
      case DOWN -> faults.down(reason);
      case CONTENT -> faults.refusal(reason);
      case UNCLEAR -> faults.unclear(reason);
    };
  }

  public static boolean isOfConnection(SQLException thrown) {
    return String.valueOf(reason(thrown).getSQLState()).startsWith("08");
  }

  /** A batch's own exception may lack the code, and may quote the whole row. */
  private static SQLException reason(SQLException e) {
    if (e instanceof BatchUpdateException && e.getNextException() != null) {
      return e.getNextException();
    }
    return e instanceof BatchUpdateException && e.getCause() instanceof SQLException cause
        ? cause
        : e;
  }

  private static Fault classify(SQLException e) {
    // Behind a pool or a persistence provider, only the exception itself tells of the driver.
    String thrower = e.getStackTrace().length == 0 ? "" : e.getStackTrace()[0].getClassName();
    if (thrower.startsWith("org.sqlite.")) {
      return ofSqlite(e);
    } else if (thrower.startsWith("org.postgresql.")) {
      return ofPostgres(e);
    } else if (thrower.startsWith("org.mariadb.") || thrower.startsWith("com.mysql.")) {
      return ofMariaDb(e);
    }
    return ofState(e);
  }

  private static Fault ofState(SQLException e) {
    String state = requireNonNullElse(e.getSQLState(), "");
    if (DOWN_STATES.matcher(state).matches()) {
      return Fault.DOWN;
    } else if (CONTENT_STATES.matcher(state).matches()
        || e instanceof SQLDataException
        || e instanceof SQLIntegrityConstraintViolationException) {
      return Fault.CONTENT;
    }
    boolean passing =
        e instanceof SQLTransientException
            || e instanceof SQLRecoverableException
            || e instanceof SQLNonTransientConnectionException;
    // MariaDB's driver uses these classes for any state that it does not know.
    return passing && state.isEmpty() ? Fault.DOWN : Fault.UNCLEAR;
  }

  private static Fault ofSqlite(SQLException e) {
    return switch (e.getErrorCode() & 0xFF) {
      // TOOBIG, CONSTRAINT and MISMATCH.
      case 18, 19, 20 -> Fault.CONTENT;
      case 1 ->
          SQLITE_MISSING.matcher(String.valueOf(e.getMessage())).find()
              ? Fault.DOWN
              : Fault.UNCLEAR;
      // From PERM to PROTOCOL, then SCHEMA, NOLFS, AUTH and NOTADB.
      case 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 17, 22, 23, 26 -> Fault.DOWN;
      default -> Fault.UNCLEAR;
    };
  }

  private static Fault ofMariaDb(SQLException e) {
    if (MARIADB_CONTENT.contains(e.getErrorCode())) {
      return Fault.CONTENT;
    }
    return MARIADB_DOWN.contains(e.getErrorCode()) ? Fault.DOWN : ofState(e);
  }

  /**
   * A missing partition has the state of a broken CHECK, and a row that a security policy forbids
   * has that of a missing privilege. The server's routine tells them apart in any language.
   */
  private static Fault ofPostgres(SQLException e) {
    return switch (postgresRoutine(e)) {
      case "ExecFindPartition", "ExecPartitionCheckEmitError" -> Fault.DOWN;
      case "ExecWithCheckOptions" -> Fault.CONTENT;
      default -> ofState(e);
    };
  }

  private static String postgresRoutine(SQLException e) {
    try {
      Object details = e.getClass().getMethod("getServerErrorMessage").invoke(e);
      return details == null
          ? ""
          : String.valueOf(details.getClass().getMethod("getRoutine").invoke(details));
    } catch (ReflectiveOperationException notFromTheServer) {
      return "";
    }
  }
}
