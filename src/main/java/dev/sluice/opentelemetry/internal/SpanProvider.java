package dev.sluice.opentelemetry.internal;

import dev.sluice.internal.text.TraceIds;
import dev.sluice.spi.ContextProvider;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import java.lang.reflect.Field;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ids of the current span, from the application's OpenTelemetry API. */
public final class SpanProvider implements ContextProvider<SpanContext> {
  /**
   * Says whether OpenTelemetry has set its context storage up; null once it has, or if that cannot
   * be told. The first look at the current span sets it up, and {@code ContextStorage.addWrapper}
   * is ignored from then on. A log call must not cause that, and until then no span can be current.
   */
  private volatile @Nullable Field storageInitialized;

  /** Makes the provider, without setting OpenTelemetry up. */
  public SpanProvider() {
    try {
      Field flag =
          Class.forName("io.opentelemetry.context.ContextStorageWrappers")
              .getDeclaredField("storageInitialized");
      flag.setAccessible(true);
      storageInitialized = flag.getBoolean(null) ? null : flag;
    } catch (ReflectiveOperationException | RuntimeException anotherVersion) {
      storageInitialized = null;
    }
  }

  @Override
  public @Nullable SpanContext current() {
    Field flag = storageInitialized;
    if (flag != null) {
      if (!isSet(flag)) {
        return null;
      }
      storageInitialized = null;
    }
    SpanContext span = Span.current().getSpanContext();
    return span.isValid() ? span : null;
  }

  private static boolean isSet(Field flag) {
    try {
      return flag.getBoolean(null);
    } catch (IllegalAccessException cannotTell) {
      return true;
    }
  }

  @Override
  public Map<String, String> entries(SpanContext span) {
    return TraceIds.entries(span.getTraceId(), span.getSpanId(), span.getTraceFlags().asHex());
  }
}
