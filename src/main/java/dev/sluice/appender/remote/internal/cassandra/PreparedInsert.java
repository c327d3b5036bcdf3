package dev.sluice.appender.remote.internal.cassandra;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.cql.BoundStatementBuilder;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import com.datastax.oss.driver.api.core.type.DataType;
import com.datastax.oss.driver.api.core.type.codec.TypeCodec;
import dev.sluice.appender.remote.internal.database.Column;
import dev.sluice.appender.remote.internal.database.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** A table's INSERT, with the codec that the cluster's own type of each column asks for. */
record PreparedInsert(
    CqlSession session,
    PreparedStatement statement,
    List<TypeCodec<Object>> codecs,
    boolean idempotent) {

  /** Throws {@link IllegalArgumentException} if a column cannot take its values. */
  static PreparedInsert of(CqlSession session, Table table)
      throws ExecutionException, InterruptedException {
    PreparedStatement statement =
        session.prepareAsync(table.insertStatement()).toCompletableFuture().get();
    List<TypeCodec<Object>> codecs = new ArrayList<>();
    for (Column column : table.boundColumns()) {
      DataType type = statement.getVariableDefinitions().get(codecs.size()).getType();
      TypeCodec<Object> codec = session.getContext().getCodecRegistry().codecFor(type);
      if (!column.fits(codec.getJavaType().getRawType())) {
        throw new IllegalArgumentException(
            "the column %s is a %s, which a value of the type %s cannot fill"
                .formatted(
                    column.name(),
                    type.asCql(false, true),
                    column.type().name().toLowerCase(Locale.ROOT)));
      }
      codecs.add(codec);
    }
    // The driver may try another node, unless a literal such as now() could make that a second row.
    return new PreparedInsert(session, statement, codecs, codecs.size() == table.columns().size());
  }

  List<Class<?>> javaTypes() {
    return codecs.stream().<Class<?>>map(codec -> codec.getJavaType().getRawType()).toList();
  }

  /**
   * A column without a value stays unset, since a null would be stored as a tombstone.
   *
   * @throws IllegalArgumentException if a value cannot be encoded
   */
  Future<?> send(List<@Nullable Object> values) {
    BoundStatementBuilder row = statement.boundStatementBuilder().setIdempotence(idempotent);
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      if (value != null) {
        row = row.set(i, value, codecs.get(i));
      }
    }
    return session.executeAsync(row.build()).toCompletableFuture();
  }
}
