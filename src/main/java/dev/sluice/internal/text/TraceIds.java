package dev.sluice.internal.text;

import dev.sluice.spi.LogEvent;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ids of a distributed trace, under the MDC keys that OpenTelemetry and Micrometer use. */
public final class TraceIds {
  private TraceIds() {}

  /** A span's entries for the MDC. */
  public static Map<String, String> entries(String trace, String span, String flags) {
    return Map.of("trace_id", trace, "span_id", span, "trace_flags", flags);
  }

  /** The trace's id, if the event has one. */
  public static @Nullable String trace(LogEvent event) {
    return either(event, "trace_id", "traceId");
  }

  /** The span's id, if the event has one. */
  public static @Nullable String span(LogEvent event) {
    return either(event, "span_id", "spanId");
  }

  /** The W3C trace flags, if the event has them as two hex digits. */
  public static @Nullable Integer flags(LogEvent event) {
    String hex = event.mdc().get("trace_flags");
    return hex != null
            && hex.length() == 2
            && HexFormat.isHexDigit(hex.charAt(0))
            && HexFormat.isHexDigit(hex.charAt(1))
        ? HexFormat.fromHexDigits(hex)
        : null;
  }

  private static @Nullable String either(LogEvent event, String key, String other) {
    String id = event.mdc().get(key);
    return id != null ? id : event.mdc().get(other);
  }
}
