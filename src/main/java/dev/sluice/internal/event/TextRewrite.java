package dev.sluice.internal.event;

import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Changes every text in an event that the application supplied: the message, the thread's name, the
 * MDC, key-values at any depth, and the messages of the whole cause chain. A part in which nothing
 * changes is not copied.
 *
 * @param text the change to any text, which returns the same string if it makes none
 * @param forKey what stands for the whole value under a key, or null to change it as any other
 */
@SuppressWarnings("ReferenceEquality") // The same object stands for "unchanged".
public record TextRewrite(UnaryOperator<String> text, Function<String, @Nullable String> forKey) {
  /** Returns a changed copy, or the event itself. */
  public LogEvent apply(LogEvent event) {
    String message = text.apply(event.message());
    String threadName = text.apply(event.threadName());
    MdcSnapshot mdc = mdc(MdcSnapshot.of(event.mdc()));
    List<KeyValue> pairs =
        MaskedPairs.masked(event.keyValues(), each(event.keyValues(), this::pair));
    Thrown thrown = event.thrown();
    Thrown changed = thrown == null ? null : thrown(thrown);
    if (message == event.message()
        && threadName == event.threadName()
        && mdc == event.mdc()
        && pairs == event.keyValues()
        && changed == thrown) {
      return event;
    }
    return FrozenEvent.of(event)
        .with(message, mdc, pairs, changed)
        .withSource(event.level(), event.loggerName(), threadName, event.markers());
  }

  private MdcSnapshot mdc(MdcSnapshot mdc) {
    Map<String, @Nullable String> copy = null;
    for (int i = 0; i < mdc.size(); i++) {
      String key = text.apply(mdc.key(i));
      String value = (String) value(mdc.key(i), mdc.value(i));
      if (copy == null && (key != mdc.key(i) || value != mdc.value(i))) {
        copy = new LinkedHashMap<>();
        for (int earlier = 0; earlier < i; earlier++) {
          copy.put(mdc.key(earlier), mdc.value(earlier));
        }
      }
      if (copy != null) {
        copy.put(key, value);
      }
    }
    return copy == null ? mdc : mdc.maskedAs(copy);
  }

  private KeyValue pair(KeyValue pair) {
    String key = text.apply(pair.key());
    Object value = value(pair.key(), pair.value());
    return key == pair.key() && value == pair.value() ? pair : new KeyValue(key, value);
  }

  private Thrown thrown(Thrown thrown) {
    String message = thrown.message() == null ? null : text.apply(thrown.message());
    Thrown cause = thrown.cause() == null ? null : thrown(thrown.cause());
    List<Thrown> suppressed = each(thrown.suppressed(), this::thrown);
    String heading = heading(thrown, message);
    return message == thrown.message()
            && heading == thrown.heading()
            && cause == thrown.cause()
            && suppressed == thrown.suppressed()
        ? thrown
        : new Thrown(
            thrown.type(), message, thrown.frames(), cause, suppressed, thrown.circular(), heading);
  }

  /**
   * A change may depend on where a text begins or ends. A heading that quotes the message goes if
   * the quotation does not come out as the message did, since it would show what that hides.
   */
  private @Nullable String heading(Thrown thrown, @Nullable String changedMessage) {
    String heading = thrown.heading();
    String message = thrown.message();
    if (heading == null) {
      return null;
    }
    String changed = text.apply(heading);
    if (message == null
        || changedMessage == null
        || message == changedMessage
        || !heading.contains(message)) {
      return changed;
    }
    return changed.contains(changedMessage) && !changed.contains(message) ? changed : null;
  }

  private @Nullable Object value(@Nullable String key, @Nullable Object value) {
    String whole = key == null || value == null ? null : forKey.apply(key);
    if (whole != null || value == null) {
      return whole;
    }
    if (value instanceof Map<?, ?> map) {
      return map(map);
    }
    if (value instanceof List<?> items) {
      return list(items);
    }
    // A number keeps its type, unless its digits are what is to be changed.
    String plain = value.toString();
    String changed = text.apply(plain);
    return changed == plain ? value : changed;
  }

  private Map<?, ?> map(Map<?, ?> map) {
    List<KeyValue> entries = new ArrayList<>(map.size());
    map.forEach((key, item) -> entries.add(new KeyValue(String.valueOf(key), item)));
    List<KeyValue> changed = each(entries, this::pair);
    if (changed == entries) {
      return map;
    }
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    changed.forEach(entry -> copy.put(entry.key(), entry.value()));
    return Collections.unmodifiableMap(copy);
  }

  private List<?> list(List<?> items) {
    List<@Nullable Object> copy = null;
    for (int i = 0; i < items.size(); i++) {
      Object changed = value(null, items.get(i));
      if (changed != items.get(i)) {
        copy = copy == null ? new ArrayList<>(items) : copy;
        copy.set(i, changed);
      }
    }
    return copy == null ? items : Collections.unmodifiableList(copy);
  }

  private static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    List<T> copy = null;
    for (int i = 0; i < items.size(); i++) {
      T changed = change.apply(items.get(i));
      if (changed != items.get(i)) {
        copy = copy == null ? new ArrayList<>(items) : copy;
        copy.set(i, changed);
      }
    }
    return copy == null ? items : Collections.unmodifiableList(copy);
  }
}
