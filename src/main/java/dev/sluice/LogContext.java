package dev.sluice;

import dev.sluice.internal.api.CarryingService;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.Mdc;
import dev.sluice.internal.event.Values;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * The MDC, for a scope and for the tasks that are started from it.
 *
 * <pre>{@code
 * try (LogContext request = LogContext.with("requestId", id)) {
 *   executor.execute(LogContext.carry(() -> Log.info("has the id too")));
 * }
 * }</pre>
 */
public final class LogContext implements AutoCloseable {
  private final Mdc mdc = CallState.current().mdc();
  private final @Nullable Map<String, @Nullable String> before = mdc.copy();

  private LogContext() {}

  /** Sets a key until the scope is closed, which must be on the same thread. */
  public static LogContext with(String key, @Nullable Object value) {
    return new LogContext().and(key, value);
  }

  /** Sets a further key for the same scope. */
  public LogContext and(String key, @Nullable Object value) {
    mdc.put(key, Values.text(value));
    return this;
  }

  /** Gives the thread the whole context back that it had before the scope. */
  @Override
  public void close() {
    mdc.replace(before);
  }

  /**
   * Returns a task that runs with the context as it is now, on whatever thread, and leaves nothing
   * behind there.
   */
  public static Runnable carry(Runnable task) {
    Map<String, @Nullable String> carried = CallState.current().mdc().copy();
    return () -> {
      try (LogContext scope = new LogContext()) {
        scope.mdc.replace(carried);
        task.run();
      }
    };
  }

  /**
   * Returns an executor whose tasks each run with the context of the thread that submitted them.
   */
  public static Executor carrying(Executor executor) {
    return task -> executor.execute(carry(task));
  }

  /** The same, for a service. Shutting either down shuts the other down. */
  public static ExecutorService carrying(ExecutorService service) {
    return new CarryingService(service, LogContext::carry);
  }
}
