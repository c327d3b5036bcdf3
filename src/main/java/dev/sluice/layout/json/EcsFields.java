package dev.sluice.layout.json;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.text.JsonText;
import dev.sluice.internal.text.TraceIds;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the MDC, the trace's ids and the key-values of an ECS line, after its fixed fields. */
record EcsFields(EcsNames fixed) {
  private static final int MAX_COMPARED = 16;

  /** Its final field lets other threads read the names safely. */
  private record Remembered(EcsNames names) {}

  void appendMdc(LogEvent event, Utf8Buffer out) {
    mdcFields(event, new EcsNames(fixed)).forEach((name, value) -> append(name, value, out));
  }

  void appendKeyValues(LogEvent event, Utf8Buffer out) {
    List<KeyValue> pairs = event.keyValues();
    EcsNames taken = namesWithMdc(event);
    EcsNames names = arePlainlyFree(pairs, taken) ? null : new EcsNames(taken);
    for (int i = 0; i < pairs.size(); i++) {
      KeyValue pair = pairs.get(i);
      append(names == null ? pair.key() : names.claim(pair.key(), pair.value()), pair.value(), out);
    }
  }

  /** Whether all pairs keep their keys. That is the rule, and needs no table. */
  private static boolean arePlainlyFree(List<KeyValue> pairs, EcsNames taken) {
    for (int i = 0; i < pairs.size(); i++) {
      KeyValue pair = pairs.get(i);
      if (i > MAX_COMPARED || !taken.isPlainlyFree(pair.key(), pair.value())) {
        return false;
      }
      for (int before = 0; before < i; before++) {
        if (pair.key().equals(pairs.get(before).key())) {
          return false;
        }
      }
    }
    return true;
  }

  private EcsNames namesWithMdc(LogEvent event) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    if (mdc.isEmpty()) {
      return fixed;
    }
    if (mdc.recall(this) instanceof Remembered known) {
      return known.names;
    }
    EcsNames names = new EcsNames(fixed);
    var unused = mdcFields(event, names);
    mdc.remember(this, new Remembered(names));
    return names;
  }

  private static Map<String, String> mdcFields(LogEvent event, EcsNames names) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    Map<String, String> fields = new LinkedHashMap<>();
    for (int i = 0; i < mdc.size(); i++) {
      String value = mdc.value(i);
      if (value != null) {
        fields.put(names.claim(mdc.key(i), value), value);
      }
    }
    addId("trace.id", TraceIds.trace(event), names, fields);
    addId("span.id", TraceIds.span(event), names, fields);
    return fields;
  }

  /** An id gives way to a fixed field or an MDC key of its name. */
  private static void addId(
      String name, @Nullable String id, EcsNames names, Map<String, String> fields) {
    if (id != null && !names.has(name)) {
      fields.put(names.claim(name, id), id);
    }
  }

  private static void append(String name, @Nullable Object value, Utf8Buffer out) {
    JsonText.appendKey(name, out);
    JsonText.appendValue(value, out);
  }
}
