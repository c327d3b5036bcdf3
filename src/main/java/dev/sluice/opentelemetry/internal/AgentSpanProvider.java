package dev.sluice.opentelemetry.internal;

import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodType.methodType;

import dev.sluice.internal.text.TraceIds;
import dev.sluice.spi.ContextProvider;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ids of the current span, from the renamed copy of the API that the OpenTelemetry Java agent
 * puts on the boot class path. So a service that only the agent traces needs no dependency.
 */
public final class AgentSpanProvider implements ContextProvider<Object> {
  private static final String API = "io.opentelemetry.javaagent.shaded.io.opentelemetry.api.trace.";
  private static final MethodHandle SPAN = method("Span", "current");
  private static final MethodHandle CURRENT =
      filterReturnValue(SPAN, method("Span", "getSpanContext")).asType(methodType(Object.class));
  private static final MethodHandle IS_VALID =
      method("SpanContext", "isValid").asType(methodType(boolean.class, Object.class));
  private static final MethodHandle TRACE_ID = method("SpanContext", "getTraceId");
  private static final MethodHandle SPAN_ID = method("SpanContext", "getSpanId");
  private static final MethodHandle FLAGS =
      filterReturnValue(method("SpanContext", "getTraceFlags"), method("TraceFlags", "asHex"));

  private static MethodHandle method(String type, String name) {
    try {
      return MethodHandles.publicLookup().unreflect(Class.forName(API + type).getMethod(name));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the agent has no " + type + "." + name, e);
    }
  }

  @Override
  public @Nullable Object current() {
    try {
      Object span = (Object) CURRENT.invokeExact();
      return (boolean) IS_VALID.invokeExact(span) ? span : null;
    } catch (Throwable fault) {
      throw new IllegalStateException("the agent's span cannot be read", fault);
    }
  }

  @Override
  public Map<String, String> entries(Object span) {
    try {
      return TraceIds.entries(
          (String) TRACE_ID.invoke(span),
          (String) SPAN_ID.invoke(span),
          (String) FLAGS.invoke(span));
    } catch (Throwable fault) {
      throw new IllegalStateException("the agent's span cannot be read", fault);
    }
  }
}
