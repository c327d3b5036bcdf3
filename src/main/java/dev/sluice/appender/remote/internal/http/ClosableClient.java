package dev.sluice.appender.remote.internal.http;

import java.net.http.HttpClient;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * The JDK's HTTP client, with a close that ends its threads. Java 17 would leave that to the
 * garbage collector.
 */
final class ClosableClient implements AutoCloseable {
  private static final long END_MILLIS = 1000;

  private final ExecutorService workers =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(null, work, "sluice-http", 0, false);
            thread.setDaemon(true);
            return thread;
          });
  final HttpClient http;

  ClosableClient(HttpClient.Builder builder) {
    http = builder.executor(workers).build();
  }

  @Override
  public void close() {
    // A client's text ends in its number, which is also in the name of its one thread.
    String selector =
        http.toString().replaceFirst(".*\\((\\d+)\\)", "HttpClient-$1-SelectorManager");
    try {
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().equals(selector)) {
          thread.interrupt();
          thread.join(END_MILLIS);
        }
      }
      workers.shutdown();
      var unused = workers.awaitTermination(END_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      workers.shutdown();
      Thread.currentThread().interrupt();
    }
  }
}
