package dev.sluice.internal.text;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import java.util.ArrayList;
import java.util.List;

/** An event's named values. */
public final class Fields {
  private Fields() {}

  /** The MDC's entries, and then the key-values. */
  public static List<KeyValue> of(LogEvent event) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    List<KeyValue> fields = new ArrayList<>();
    for (int i = 0; i < mdc.size(); i++) {
      fields.add(new KeyValue(mdc.key(i), mdc.value(i)));
    }
    fields.addAll(event.keyValues());
    return fields;
  }
}
