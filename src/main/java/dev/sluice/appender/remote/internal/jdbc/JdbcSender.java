package dev.sluice.appender.remote.internal.jdbc;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.database.Column;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Inserts a batch in one transaction. If the database refuses a row, the batch is halved until that
 * row fails alone.
 */
public final class JdbcSender implements Appender {
  /**
   * The classes of SQLSTATE that blame a row: its data, a constraint, a trigger or a limit. Any
   * other fault, even a missing table, counts as an outage.
   */
  private static final Pattern ROW_FAULT = Pattern.compile("(22|23|27|44|45|54|P0).*");

  private final Callable<Connection> connector;
  private final String sql;
  private final List<Column> columns;
  private final int timeoutMillis;
  private final FaultTranslator faults;
  private final BuildContext context;
  private @Nullable Connection connection;

  public JdbcSender(
      Callable<Connection> connector,
      String table,
      List<Column> columns,
      int timeoutMillis,
      FaultTranslator faults,
      BuildContext context) {
    this.connector = connector;
    this.columns = columns;
    this.timeoutMillis = timeoutMillis;
    this.faults = faults;
    this.context = context;
    sql =
        "INSERT INTO "
            + table
            + columns.stream().map(Column::name).collect(Collectors.joining(", ", " (", ")"))
            + " VALUES (?"
            + ", ?".repeat(columns.size() - 1)
            + ")";
  }

  @Override
  public void write(Batch batch) throws IOException {
    try {
      insert(connection != null ? connection : connect(), batch, 0, batch.size());
    } catch (SQLException | ExecutionException | TimeoutException | InterruptedException e) {
      close();
      throw faults.down(rootFault(e));
    }
  }

  private void insert(Connection open, Batch batch, int from, int to) throws SQLException {
    try (PreparedStatement insert = open.prepareStatement(sql)) {
      insert.setQueryTimeout(Math.max(1, timeoutMillis / 1000));
      for (int index = from; index < to; index++) {
        addRow(insert, batch, index);
      }
      insert.executeBatch();
      open.commit();
    } catch (SQLException | NumberFormatException e) {
      if (e instanceof SQLException fault
          && !ROW_FAULT.matcher(String.valueOf(fault.getSQLState())).matches()) {
        throw fault;
      }
      open.rollback();
      if (to - from == 1) {
        batch.reject(from, faults.refusal(rootFault(e)));
      } else {
        insert(open, batch, from, (from + to) / 2);
        insert(open, batch, (from + to) / 2, to);
      }
    }
    batch.markWritten(to);
  }

  /** Prefers the chained exception, which has the reason; a batch's own quotes the whole row. */
  private static Throwable rootFault(Exception e) {
    return e instanceof SQLException fault && fault.getNextException() != null
        ? fault.getNextException()
        : e;
  }

  private void addRow(PreparedStatement insert, Batch batch, int index) throws SQLException {
    Map<String, String> values = new HashMap<>();
    for (ByteBuffer parts = RecordParts.of(batch, index); parts.hasRemaining(); ) {
      values.put(RecordParts.nextText(parts), RecordParts.nextText(parts));
    }
    for (int i = 0; i < columns.size(); i++) {
      columns
          .get(i)
          .bind(
              insert,
              i + 1,
              values.getOrDefault(columns.get(i).name(), ""),
              batch.epochMillis(index));
    }
    insert.addBatch();
  }

  /** Connects on another thread, since JDBC's only login timeout is global to the JVM. */
  private Connection connect()
      throws SQLException, ExecutionException, TimeoutException, InterruptedException {
    CompletableFuture<Connection> made = new CompletableFuture<>();
    var unused =
        context.schedule(
            Duration.ZERO,
            () -> {
              try {
                Connection fresh = connector.call();
                if (!made.complete(fresh)) {
                  fresh.close();
                }
              } catch (Exception e) {
                made.completeExceptionally(e);
              }
            });
    Connection fresh = made.orTimeout(timeoutMillis, TimeUnit.MILLISECONDS).get();
    connection = fresh;
    fresh.setAutoCommit(false);
    try {
      fresh.setNetworkTimeout(Runnable::run, timeoutMillis);
    } catch (SQLFeatureNotSupportedException ignored) {
      // The statements' own time limit remains.
    }
    return fresh;
  }

  @Override
  public void close() {
    try (Connection closing = connection) {
      connection = null;
      if (closing != null) {
        closing.rollback();
      }
    } catch (SQLException ignored) {
      // It is broken already, and the database rolls back.
    }
  }
}
