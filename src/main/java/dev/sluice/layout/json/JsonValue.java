package dev.sluice.layout.json;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.text.JsonText;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the value of one field. If it writes nothing, the field is left out. */
@FunctionalInterface
interface JsonValue {
  void append(LogEvent event, Utf8Buffer out);

  /** A string, of whatever the converter writes. */
  static JsonValue text(PatternConverter converter) {
    return (event, out) -> {
      int start = JsonText.openString(out);
      converter.append(event, out);
      JsonText.closeString(start, out);
    };
  }

  /** Any value, left out where it is null. */
  static JsonValue of(Function<LogEvent, @Nullable Object> reader) {
    return (event, out) -> {
      Object value = reader.apply(event);
      if (value != null) {
        JsonText.appendValue(value, out);
      }
    };
  }

  static JsonValue caller(Function<StackTraceElement, @Nullable Object> reader) {
    return of(event -> event.callers().isEmpty() ? null : reader.apply(event.callers().get(0)));
  }

  static JsonValue trace(TraceWriter writer) {
    return (event, out) -> {
      Thrown thrown = event.thrown();
      if (thrown != null) {
        int start = JsonText.openString(out);
        writer.append(thrown, out);
        JsonText.closeString(start, out);
      }
    };
  }

  /** An object of the given MDC keys, or of all if none is given. */
  static JsonValue mdc(Set<String> keys) {
    return (event, out) -> {
      MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
      int start = out.length();
      for (int i = 0; i < mdc.size(); i++) {
        if (keys.isEmpty() || keys.contains(mdc.key(i))) {
          JsonText.appendKey(mdc.key(i), out);
          JsonText.appendValue(mdc.value(i), out);
        }
      }
      if (out.length() > start) {
        JsonText.closeObject(start, out);
      }
    };
  }
}
