package dev.sluice.appender.remote.internal.jms;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Makes one connection's calls on a thread of their own. Jakarta Messaging has no time limits, so
 * this is the only way to stop waiting for a broker that hangs.
 */
public final class ClientThread {
  /** The name of these threads. */
  public static final String NAME = "sluice-jms-client";

  /** A call into the client. */
  @FunctionalInterface
  interface Call {
    void run() throws Exception;
  }

  private final ExecutorService executor = Executors.newSingleThreadExecutor(ClientThread::daemon);
  private final int timeoutMillis;

  ClientThread(int timeoutMillis) {
    this.timeoutMillis = timeoutMillis;
  }

  void run(Call call) throws ExecutionException, TimeoutException, InterruptedException {
    Future<?> result =
        executor.submit(
            () -> {
              call.run();
              return true;
            });
    try {
      result.get(timeoutMillis, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new TimeoutException("it has not answered within the timeout");
    }
  }

  /**
   * Interrupts the call under way, and does the last one on another thread, since some clients
   * return only when their connection is closed. Waits for that only briefly.
   */
  void end(Runnable last) {
    executor.shutdownNow();
    Thread closer = daemon(last);
    closer.start();
    try {
      closer.join(Math.min(timeoutMillis, 1000));
      executor.awaitTermination(100, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, NAME, 0, false);
    thread.setDaemon(true);
    return thread;
  }
}
