package dev.sluice.appender.remote.internal.cassandra;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.CqlSession;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.database.PacedWriter;
import dev.sluice.appender.remote.internal.database.Rows;
import dev.sluice.appender.remote.internal.database.Table;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Sends each row as a request of its own, many at once, and so gets an answer for each. A CQL batch
 * would burden one coordinator, and is refused above 50 KiB. The driver limits each wait.
 */
public final class CassandraSender implements Appender {
  /** Well below the 1024 that the driver allows on one connection. */
  private static final int MOST_REQUESTS = 256;

  private final Cluster cluster;
  private final Table table;
  private final FaultTranslator faults;
  private final Rows rows;
  private final PacedWriter pace;
  private @Nullable CompletableFuture<CqlSession> session;
  private @Nullable PreparedInsert insert;

  public CassandraSender(
      Cluster cluster, Table table, FaultTranslator faults, BuildContext context) {
    this.cluster = cluster;
    this.table = table;
    this.faults = faults;
    rows = Rows.frame("cassandra", table.boundColumns(), context);
    pace = new PacedWriter(cluster.timeoutMillis(), context.setup());
  }

  @Override
  public void write(Batch batch) throws IOException {
    try {
      PreparedInsert prepared = insert != null ? insert : connect();
      insert = prepared;
      pace.write(
          batch, MOST_REQUESTS, Long.MAX_VALUE, (from, to) -> send(prepared, batch, from, to));
    } catch (DestinationDownException down) {
      // A new session does not wait out the driver's own pauses, and sees a changed table.
      close();
      throw down;
    }
  }

  private PreparedInsert connect() throws DestinationDownException {
    try {
      session = cluster.connect(requireNonNull(table.schema()));
      return PreparedInsert.of(session.get(), table);
    } catch (ExecutionException | InterruptedException | RuntimeException e) {
      throw faults.down(CqlFaults.reason(e));
    }
  }

  private void send(PreparedInsert prepared, Batch batch, int from, int to) throws IOException {
    Map<Integer, Future<?>> answers = new LinkedHashMap<>();
    for (Map.Entry<Integer, List<@Nullable Object>> row :
        rows.read(batch, from, to, prepared.javaTypes()).entrySet()) {
      try {
        answers.put(row.getKey(), prepared.send(row.getValue()));
      } catch (IllegalArgumentException e) {
        batch.reject(row.getKey(), faults.refusal(e));
      }
    }
    for (Map.Entry<Integer, Future<?>> answer : answers.entrySet()) {
      try {
        answer.getValue().get();
      } catch (ExecutionException | InterruptedException e) {
        IOException fault = CqlFaults.translate(e, faults);
        if (fault instanceof DestinationDownException) {
          throw fault;
        }
        batch.defer(answer.getKey(), fault);
      }
      batch.markWritten(answer.getKey() + 1);
    }
  }

  @Override
  public void close() {
    CompletableFuture<CqlSession> closing = session;
    session = null;
    insert = null;
    if (closing == null) {
      return;
    }
    try {
      closing
          .thenCompose(CqlSession::forceCloseAsync)
          .get(cluster.timeoutMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException ignored) {
      // A session that failed to open has closed itself, and one that is late closes when it opens.
    }
  }
}
