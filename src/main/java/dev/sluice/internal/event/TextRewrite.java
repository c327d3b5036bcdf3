package dev.sluice.internal.event;

import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Changes every text in an event that the application supplied: the message, the thread's name, the
 * MDC, key-values at any depth, and the messages of the whole cause chain.
 *
 * @param text the change to any text
 * @param forKey what stands for the whole value under a key, or null to change it as any other
 */
public record TextRewrite(UnaryOperator<String> text, Function<String, @Nullable String> forKey) {
  /** Returns the changed copy. */
  public FrozenEvent apply(LogEvent original) {
    FrozenEvent event = FrozenEvent.of(original);
    Map<String, @Nullable String> mdc = new LinkedHashMap<>();
    for (int i = 0; i < event.mdc().size(); i++) {
      Object value = value(event.mdc().key(i), event.mdc().value(i));
      mdc.put(text.apply(event.mdc().key(i)), value == null ? null : value.toString());
    }
    List<KeyValue> pairs =
        event.keyValues().stream()
            .map(pair -> new KeyValue(text.apply(pair.key()), value(pair.key(), pair.value())))
            .toList();
    Thrown thrown = event.thrown();
    return event
        .with(
            text.apply(event.message()),
            MdcSnapshot.of(mdc),
            pairs,
            thrown == null ? null : thrown.mapEach(this::message))
        .withSource(
            event.level(), event.loggerName(), text.apply(event.threadName()), event.markers());
  }

  private Thrown message(Thrown thrown) {
    String message = thrown.message();
    return message == null ? thrown : thrown.withMessage(text.apply(message));
  }

  private @Nullable Object value(@Nullable String key, @Nullable Object value) {
    String whole = key == null || value == null ? null : forKey.apply(key);
    if (whole != null || value == null) {
      return whole;
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> changed = new LinkedHashMap<>();
      map.forEach(
          (inner, item) ->
              changed.put(text.apply(String.valueOf(inner)), value(String.valueOf(inner), item)));
      return changed;
    }
    if (value instanceof Collection<?> items) {
      List<@Nullable Object> changed = new ArrayList<>();
      items.forEach(item -> changed.add(value(null, item)));
      return changed;
    }
    // A number keeps its type, unless its digits are what is to be changed.
    String changed = text.apply(value.toString());
    return changed.equals(value.toString()) ? value : changed;
  }
}
