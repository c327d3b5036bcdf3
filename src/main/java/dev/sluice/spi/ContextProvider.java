package dev.sluice.spi;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Adds entries to the MDC of each event, from a context that is kept elsewhere, such as a tracer's
 * current span. List the class in {@code META-INF/services/dev.sluice.spi.ContextProvider}.
 *
 * <p>Both methods run inside log calls, on many threads at once. If one throws, the event goes on
 * without the entries. An event that they log has no provider's entries.
 *
 * @param <T> an immutable value that stands for one context
 */
public interface ContextProvider<T> {
  /**
   * The calling thread's context, or null if it has none. It is asked for every event, so keep it
   * cheap.
   */
  @Nullable T current();

  /**
   * A context's entries. A thread asks again only when its context no longer {@linkplain
   * Object#equals equals} the last one. The entries belong together: if the MDC has another value
   * for one of their keys, none is added.
   */
  Map<String, String> entries(T context);
}
