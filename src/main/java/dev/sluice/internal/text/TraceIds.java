package dev.sluice.internal.text;

import dev.sluice.spi.LogEvent;
import org.jspecify.annotations.Nullable;

/** The ids of a distributed trace, under the MDC keys that OpenTelemetry and Micrometer use. */
public final class TraceIds {
  private TraceIds() {}

  /** The trace's id, if the event has one. */
  public static @Nullable String trace(LogEvent event) {
    return either(event, "trace_id", "traceId");
  }

  /** The span's id, if the event has one. */
  public static @Nullable String span(LogEvent event) {
    return either(event, "span_id", "spanId");
  }

  private static @Nullable String either(LogEvent event, String key, String other) {
    String id = event.mdc().get(key);
    return id != null ? id : event.mdc().get(other);
  }
}
