package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** Waiting on conditions. */
public final class Conditions {
  private Conditions() {}

  /**
   * Repeats an assertion until it holds. The limit is generous, since it is reached only by a
   * failure.
   */
  public static void eventually(ThrowingRunnable assertion) {
    Awaitility.await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofSeconds(40))
        .dontCatchUncaughtExceptions()
        .ignoreExceptionsMatching(
            fault -> fault instanceof IOException || fault instanceof UncheckedIOException)
        .untilAsserted(assertion);
  }

  /** Runs the work on several threads at once, each given its number, and waits for them all. */
  public static void inParallel(int threads, IntConsumer work) {
    CompletableFuture.allOf(
            IntStream.range(0, threads)
                .mapToObj(n -> onThread(() -> work.accept(n)))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  /** Starts the work on a new thread. */
  public static CompletableFuture<Void> onThread(Runnable work) {
    return CompletableFuture.runAsync(
        work,
        task -> {
          Thread thread = new Thread(task);
          thread.setDaemon(true);
          thread.start();
        });
  }

  /**
   * Asserts that lines of the form "thread number" hold each thread's numbers from 0, whole and in
   * order.
   */
  public static void assertNumbered(Stream<String> lines, int threads, int each) {
    int[] next = new int[threads];
    lines.forEach(
        line -> {
          int space = line.indexOf(' ');
          int thread = Integer.parseInt(line.substring(0, space));
          if (!line.substring(space + 1).equals(Integer.toString(next[thread]))) {
            throw new AssertionError(
                "expected event " + next[thread] + " of thread " + thread + ", but found: " + line);
          }
          next[thread]++;
        });
    assertThat(next).containsOnly(each);
  }
}
