package dev.sluice.internal.text;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Roughly how much heap a frozen event holds, for the bounds on queues and histories. */
public final class EventWeight {
  private static final int BYTES_PER_EVENT = 256;
  private static final int BYTES_PER_PART = 64;

  private EventWeight() {}

  /** In bytes. */
  public static long of(LogEvent event) {
    long bytes =
        BYTES_PER_EVENT
            + weigh(event.message())
            + weigh(event.thrown())
            + (long) BYTES_PER_PART * event.callers().size();
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    for (int i = 0; i < mdc.size(); i++) {
      bytes += weigh(mdc.value(i));
    }
    for (KeyValue pair : event.keyValues()) {
      bytes += weigh(pair.value());
    }
    return bytes;
  }

  private static long weigh(@Nullable Object part) {
    long bytes = BYTES_PER_PART;
    if (part instanceof String text) {
      bytes += text.length();
    } else if (part instanceof Thrown thrown) {
      bytes += weigh(thrown.message()) + weigh(thrown.cause()) + weigh(thrown.suppressed());
      bytes += thrown.heading() == null ? 0 : weigh(thrown.heading());
      bytes += (long) BYTES_PER_PART * thrown.frames().size();
    } else if (part instanceof Map<?, ?> map) {
      bytes += weigh(map.keySet()) + weigh(map.values());
    } else if (part instanceof Collection<?> items) {
      for (Object item : items) {
        bytes += weigh(item);
      }
    }
    return bytes;
  }
}
