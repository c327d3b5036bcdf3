package dev.sluice.appender.remote.internal.database;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.RefusedException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Frames events as the values of columns, and reads them back. Each value is stored with its
 * column's name, so spooled events survive a change of columns.
 */
public final class Rows {
  private final List<? extends Column> columns;
  private final EventIds ids = new EventIds();

  private Rows(List<? extends Column> columns) {
    this.columns = columns;
  }

  public static void checkDistinct(
      CheckContext context, String option, List<? extends Column> columns) {
    if (columns.stream().map(Column::name).distinct().count() < columns.size()) {
      context.error(option, "names one twice");
    }
  }

  /** Sets the appender's layout and framing. */
  public static Rows frame(String form, List<? extends Column> columns, BuildContext context) {
    Rows rows = new Rows(columns);
    List<Function<LogEvent, String>> texts =
        columns.stream().map(column -> column.text(context, rows.ids)).toList();
    AppenderSetup setup = context.setup();
    setup.layout(
        (event, out) -> {
          for (int i = 0; i < columns.size(); i++) {
            RecordParts.addText(columns.get(i).name(), out);
            RecordParts.addText(texts.get(i).apply(event), out);
          }
        });
    setup.frame(form, RecordParts.UNCHANGED);
    return rows;
  }

  /**
   * The values of events, by their index and in the order of the columns. An event with a value
   * that cannot be read is rejected, and left out.
   *
   * @param targets the class that is wanted for each column, which it must {@link Column#fits fit}
   */
  public Map<Integer, List<@Nullable Object>> read(
      Batch batch, int from, int to, List<Class<?>> targets) {
    Map<Integer, List<@Nullable Object>> rows = new LinkedHashMap<>();
    for (int index = from; index < to; index++) {
      try {
        rows.put(index, valuesOf(batch, index, targets));
      } catch (RefusedException unreadable) {
        batch.reject(index, unreadable);
      }
    }
    return rows;
  }

  private List<@Nullable Object> valuesOf(Batch batch, int index, List<Class<?>> targets)
      throws RefusedException {
    Map<String, String> texts = new HashMap<>();
    for (ByteBuffer parts = RecordParts.of(batch, index); parts.hasRemaining(); ) {
      texts.put(RecordParts.nextText(parts), RecordParts.nextText(parts));
    }
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    for (Column column : columns) {
      String text = texts.getOrDefault(column.name(), "");
      try {
        values.add(column.value(text, batch.epochMillis(index), ids, targets.get(values.size())));
      } catch (IllegalArgumentException e) {
        throw RefusedException.ofContent("the value for " + column.name() + " " + e.getMessage());
      }
    }
    return values;
  }
}
