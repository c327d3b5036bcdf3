package dev.sluice.appender.remote.internal.jpa;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.database.BackgroundCalls;
import dev.sluice.appender.remote.internal.database.PacedWriter;
import dev.sluice.appender.remote.internal.database.Rows;
import dev.sluice.appender.remote.internal.database.SqlFaults;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.DestinationDownException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.validation.ConstraintViolationException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Persists each slice of a batch in one transaction. The provider runs on another thread, since
 * Jakarta Persistence has no time limit that covers connecting and committing.
 */
public final class JpaSender implements Appender {
  private final PersistenceUnit unit;
  private final EntityClass entity;
  private final int timeoutMillis;
  private final FaultTranslator faults;
  private final Rows rows;
  private final PacedWriter pace;
  private final BackgroundCalls background;

  /** It lasts through outages, since starting a unit anew may generate its schema anew. */
  private @Nullable CompletableFuture<EntityManagerFactory> started;

  public JpaSender(
      PersistenceUnit unit,
      EntityClass entity,
      Rows rows,
      int timeoutMillis,
      FaultTranslator faults,
      BuildContext context) {
    this.unit = unit;
    this.entity = entity;
    this.rows = rows;
    this.timeoutMillis = timeoutMillis;
    this.faults = faults;
    pace = new PacedWriter(timeoutMillis, context.setup());
    background = new BackgroundCalls(context);
  }

  @Override
  public void write(Batch batch) throws IOException {
    if (started == null || started.isCompletedExceptionally()) {
      started = background.start(unit::start);
    }
    EntityManagerFactory factory;
    try {
      factory = started.get(timeoutMillis, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      throw faults.down(e);
    }
    pace.write(
        batch,
        (from, to) -> store(factory, rows.read(batch, from, to, entity.attributeTypes()).values()));
  }

  private void store(EntityManagerFactory factory, Collection<List<@Nullable Object>> values)
      throws IOException {
    AtomicBoolean awaited = new AtomicBoolean(true);
    try {
      background
          .start(() -> persist(factory, values, awaited))
          .get(timeoutMillis, TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw translate(e);
    } catch (TimeoutException | InterruptedException e) {
      awaited.set(false);
      throw faults.down(e);
    }
  }

  /** Returns whether it has committed. It does not once the events are due to be sent again. */
  private boolean persist(
      EntityManagerFactory factory,
      Collection<List<@Nullable Object>> values,
      AtomicBoolean awaited)
      throws ReflectiveOperationException, DestinationDownException {
    try (EntityManager manager = factory.createEntityManager()) {
      EntityTransaction transaction = begin(manager);
      try {
        for (List<@Nullable Object> each : values) {
          manager.persist(entity.create(each));
        }
        manager.flush();
        boolean wanted = awaited.get();
        if (wanted) {
          transaction.commit();
        }
        return wanted;
      } finally {
        rollBackIfActive(transaction);
      }
    }
  }

  private EntityTransaction begin(EntityManager manager) throws DestinationDownException {
    try {
      EntityTransaction transaction = manager.getTransaction();
      transaction.begin();
      return transaction;
    } catch (RuntimeException e) {
      throw faults.down(e);
    }
  }

  private static void rollBackIfActive(EntityTransaction transaction) {
    try {
      if (transaction.isActive()) {
        transaction.rollback();
      }
    } catch (RuntimeException ignored) {
      // The connection is broken, and the fault that came first says more.
    }
  }

  private IOException translate(ExecutionException thrown) {
    for (Throwable cause :
        Stream.<Throwable>iterate(thrown, Objects::nonNull, Throwable::getCause)
            .limit(10)
            .toList()) {
      if (cause instanceof DestinationDownException down) {
        return down;
      } else if (cause instanceof SQLException fault) {
        return SqlFaults.translate(fault, faults);
      } else if (cause instanceof ConstraintViolationException) {
        return faults.refusal(cause);
      }
    }
    return faults.unclear(thrown);
  }

  @Override
  public void close() {
    if (started != null) {
      var unused = started.thenAccept(EntityManagerFactory::close);
    }
  }
}
