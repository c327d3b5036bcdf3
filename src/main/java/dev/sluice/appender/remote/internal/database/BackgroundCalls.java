package dev.sluice.appender.remote.internal.database;

import dev.sluice.appender.remote.internal.OwnClientEvents;
import dev.sluice.spi.BuildContext;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Runs a client's calls that have no time limit of their own, so that a sender can stop waiting.
 */
public final class BackgroundCalls {
  private final BuildContext context;

  /** Naming services and persistence providers find the application through it. */
  private final @Nullable ClassLoader application = Thread.currentThread().getContextClassLoader();

  /** Call it while building. */
  public BackgroundCalls(BuildContext context) {
    this.context = context;
  }

  public <T> CompletableFuture<T> start(Callable<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    var unused = context.schedule(Duration.ZERO, () -> run(work, result));
    return result;
  }

  private <T> void run(Callable<T> work, CompletableFuture<T> result) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(application);
    try {
      result.complete(OwnClientEvents.during(work));
    } catch (Exception | Error e) {
      result.completeExceptionally(e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
