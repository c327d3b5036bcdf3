package dev.sluice.appender.remote.internal.jdbc;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.database.BackgroundCalls;
import dev.sluice.appender.remote.internal.database.PacedWriter;
import dev.sluice.appender.remote.internal.database.Rows;
import dev.sluice.appender.remote.internal.database.SqlFaults;
import dev.sluice.appender.remote.internal.database.Table;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Inserts each slice of a batch in one transaction, so that a refused one leaves no row behind. */
public final class JdbcSender implements Appender {
  private final Callable<Connection> connector;
  private final Table table;
  private final int timeoutMillis;
  private final FaultTranslator faults;
  private final Rows rows;
  private final List<Class<?>> targets;
  private final PacedWriter pace;
  private final BackgroundCalls background;
  private @Nullable TableConnection connection;

  public JdbcSender(
      Callable<Connection> connector,
      Table table,
      int timeoutMillis,
      FaultTranslator faults,
      BuildContext context) {
    this.connector = connector;
    this.table = table;
    this.timeoutMillis = timeoutMillis;
    this.faults = faults;
    rows = Rows.frame("jdbc", table.boundColumns(), context);
    targets = Collections.nCopies(table.boundColumns().size(), Object.class);
    pace = new PacedWriter(timeoutMillis, context.setup());
    background = new BackgroundCalls(context);
  }

  @Override
  public void write(Batch batch) throws IOException {
    TableConnection open = connection != null ? connection : connect();
    connection = open;
    // Without a rollback, only a row that goes alone is known to be stored or not.
    int mostRows = open.dialect().rollsBack() ? batch.size() : 1;
    pace.write(
        batch, mostRows, open.dialect().safeBytes(), (from, to) -> insert(open, batch, from, to));
  }

  private void insert(TableConnection open, Batch batch, int from, int to) throws IOException {
    Collection<List<@Nullable Object>> values = rows.read(batch, from, to, targets).values();
    if (values.isEmpty()) {
      return;
    }
    boolean reusable = false;
    try {
      open.insert(values);
      reusable = true;
    } catch (SQLException e) {
      // A server may hang up on a request that is too large, before its answer can be read.
      boolean maybeTooLarge =
          SqlFaults.isOfConnection(e)
              && batch.end(to - 1) - batch.start(from) > open.dialect().safeBytes();
      IOException fault = maybeTooLarge ? faults.unclear(e) : SqlFaults.translate(e, faults);
      reusable = fault instanceof RefusedException && open.rollBack();
      throw fault;
    } finally {
      if (!reusable) {
        close();
      }
    }
  }

  /** Connects on another thread, since JDBC's only login timeout is global to the JVM. */
  private TableConnection connect() throws DestinationDownException {
    CompletableFuture<TableConnection> opening =
        background.start(() -> TableConnection.open(connector.call(), table, timeoutMillis));
    try {
      return opening.get(timeoutMillis, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      var unused = opening.thenAccept(TableConnection::close);
      throw faults.down(e);
    }
  }

  @Override
  public void close() {
    TableConnection closing = connection;
    connection = null;
    if (closing != null) {
      closing.close();
    }
  }
}
