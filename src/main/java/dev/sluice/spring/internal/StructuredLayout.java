package dev.sluice.spring.internal;

import dev.sluice.config.internal.tree.Problems;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spring.internal.BootProperties.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.StackTracePrinter;
import org.springframework.boot.logging.structured.CommonStructuredLogFormat;
import org.springframework.boot.logging.structured.StructuredLogFormatter;
import org.springframework.boot.logging.structured.StructuredLogFormatterFactory;
import org.springframework.core.env.Environment;

/**
 * A {@code logging.structured.format}. Boot's own JSON writer runs it, so that every {@code
 * logging.structured} property and customizer applies.
 */
final class StructuredLayout implements LayoutFactory {
  private final String format;
  private final StructuredLogFormatter<LogEvent> formatter;
  private boolean printsThrowables;

  private StructuredLayout(String format, Environment environment) {
    this.format = format;
    formatter =
        new StructuredLogFormatterFactory<>(
                LogEvent.class,
                environment,
                null,
                common -> {
                  for (CommonStructuredLogFormat each : CommonStructuredLogFormat.values()) {
                    common.add(
                        each,
                        parts -> {
                          printsThrowables = parts.getArg(StackTracePrinter.class) != null;
                          return StructuredFormats.of(each, parts);
                        });
                  }
                })
            .get(format);
  }

  /** Returns null, having reported why, if the format cannot be run. */
  static @Nullable StructuredLayout of(Value format, Environment environment, Problems problems) {
    try {
      return new StructuredLayout(format.text().strip(), environment);
    } catch (RuntimeException | LinkageError e) {
      StringJoiner reasons = new StringJoiner(": ");
      for (Throwable each = e; each != null; each = each.getCause()) {
        reasons.add(String.valueOf(each.getMessage()));
      }
      if (reasons.toString().matches("(?s).*ch.qos.logback.*")) {
        problems.warn(
            format.origin(),
            format.name(),
            "is ignored, and lines are written as text: a formatter or customizer needs Logback;"
                + " have it take dev.sluice.spi.LogEvent ("
                + reasons
                + ")");
      } else {
        problems.error(format.origin(), format.name(), reasons.toString());
      }
      return null;
    }
  }

  @Override
  public Layout build(BuildContext context) {
    context.require(Need.PRECISE_TIME);
    if (printsThrowables) {
      context.require(Need.RAW_CALL);
    }
    return (event, out) -> out.append(text(event));
  }

  private String text(LogEvent event) {
    try {
      return formatter.format(event);
    } catch (IllegalStateException nameTaken) {
      // Boot's writer refuses a name that the line has already, which must not cost the event.
      Map<String, @Nullable String> mdc = new LinkedHashMap<>();
      event.mdc().forEach((key, value) -> mdc.put("mdc_" + key.replace('.', '_'), value));
      Map<String, KeyValue> pairs = new LinkedHashMap<>();
      for (KeyValue pair : event.keyValues()) {
        String key = "kv_" + pair.key().replace('.', '_');
        pairs.put(key, new KeyValue(key, pair.value()));
      }
      return formatter.format(event.withMdc(mdc).withKeyValues(List.copyOf(pairs.values())));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StructuredLayout layout && layout.format.equals(format);
  }

  @Override
  public int hashCode() {
    return format.hashCode();
  }
}
