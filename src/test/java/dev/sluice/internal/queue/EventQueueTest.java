package dev.sluice.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventQueueTest {
  /** Neighbouring threads have different stripes. */
  private final List<ExecutorService> threads =
      Stream.generate(Executors::newSingleThreadExecutor).limit(3).toList();

  @AfterEach
  void stopThreads() {
    threads.forEach(ExecutorService::shutdownNow);
  }

  /** Against a plain list, while the queue grows, uses its pages again and shrinks. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 64, 100, 5000})
  void itHoldsExactlyItsCapacityInOrder(int capacity) {
    Random random = new Random(capacity);
    EventQueue queue = new EventQueue(capacity, 0);
    PendingBatch batch = new PendingBatch(50, (written, failed) -> {});
    Deque<String> model = new ArrayDeque<>();
    for (int step = 0; step < 50_000; step++) {
      if (random.nextInt(step / 10_000 % 2 == 0 ? 100 : 10) > 0) {
        String text = step + "x".repeat(random.nextInt(100));
        boolean taken = offer(queue, Level.INFO, text);
        assertThat(taken).isEqualTo(model.size() < capacity);
        if (taken) {
          model.add(text);
        }
      } else {
        queue.poll(batch);
        for (int i = 0; i < batch.size(); i++) {
          assertThat(batch.text(i)).isEqualTo(model.remove());
        }
        queue.release(batch.size());
      }
      if (model.isEmpty() && random.nextInt(10) == 0) {
        queue.shrink();
        assertThat(queue.isGrown()).isFalse();
      }
      assertThat(queue.depth()).isEqualTo(model.size());
    }
  }

  /** Threads take turns, so the model knows the order, and the room, whoever holds the leases. */
  @ParameterizedTest
  @CsvSource({"2, 0", "40, 0", "40, 10", "700, 0", "700, 300"})
  void stripesKeepTheOrderOfCallsAndShareTheCapacity(int capacity, int threshold) throws Exception {
    Random random = new Random(capacity + threshold);
    EventQueue queue = new EventQueue(capacity, threshold);
    PendingBatch batch = new PendingBatch(60, (written, failed) -> {});
    Deque<String> model = new ArrayDeque<>();
    for (int step = 0; step < 1500; step++) {
      if (step == 20) {
        queue.spread();
      }
      if (random.nextInt(step / 300 % 2 == 0 ? 10 : 2) > 0) {
        Level level = random.nextInt(4) == 0 ? Level.WARN : Level.INFO;
        int needed = level == Level.WARN ? 1 : Math.max(1, threshold);
        List<String> texts = random.ints(6, 0, 900).mapToObj(n -> n + "x".repeat(n)).toList();
        List<Boolean> taken =
            threads
                .get(random.nextInt(threads.size()))
                .submit(() -> texts.stream().map(text -> offer(queue, level, text)).toList())
                .get();
        for (int i = 0; i < texts.size(); i++) {
          assertThat(taken.get(i)).isEqualTo(capacity - model.size() >= needed);
          if (taken.get(i)) {
            model.add(texts.get(i));
          }
        }
      } else {
        queue.poll(batch);
        // What a destination has not taken comes again.
        int written = random.nextInt(batch.size() + 1);
        for (int i = 0; i < written; i++) {
          assertThat(batch.text(i)).isEqualTo(model.remove());
        }
        queue.release(written);
      }
      assertThat(queue.depth()).isEqualTo(model.size());
    }
  }

  /** Each line names the calls that its thread knew to have returned, which must lie before it. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCallThatReturnedComesBeforeAnyThatBeganLater(boolean spread) throws Exception {
    int each = 100_000;
    EventQueue queue = new EventQueue(4096, 0);
    if (spread) {
      queue.spread();
    }
    AtomicIntegerArray returned = new AtomicIntegerArray(threads.size());
    for (int t = 0; t < threads.size(); t++) {
      int own = t;
      threads
          .get(t)
          .execute(
              () -> {
                while (returned.get(own) < each && !queue.isClosed()) {
                  String text =
                      own + " " + returned.get(0) + " " + returned.get(1) + " " + returned.get(2);
                  if (offer(queue, Level.INFO, text)) {
                    returned.incrementAndGet(own);
                  } else {
                    Thread.yield();
                  }
                }
              });
    }
    int[] seen = new int[threads.size()];
    PendingBatch batch = new PendingBatch(500, (written, failed) -> {});
    try {
      while (queue.released() < (long) each * seen.length) {
        queue.poll(batch);
        for (int i = 0; i < batch.size(); i++) {
          int[] line = Stream.of(batch.text(i).split(" ")).mapToInt(Integer::parseInt).toArray();
          for (int t = 0; t < seen.length; t++) {
            if (t == line[0] ? seen[t] != line[t + 1] : seen[t] < line[t + 1]) {
              fail("%s came after %s", batch.text(i), Arrays.toString(seen));
            }
          }
          seen[line[0]]++;
        }
        queue.release(batch.size());
      }
    } finally {
      queue.close();
    }
    assertThat(seen).containsOnly(each);
  }

  @Test
  void aQueueThatIsReadyToSleepHasNoLease() {
    EventQueue queue = new EventQueue(1000, 0);
    Utf8Buffer line = new Utf8Buffer().append("x");
    queue.intake().offer(line, Level.INFO, 0, null);
    assertThat(queue.intake().offerLeased(line, Level.INFO, 0)).isTrue();
    assertThat(queue.isReadyToSleep()).isFalse();

    queue.intake().offer(line, Level.INFO, 0, null);
    queue.poll(new PendingBatch(3, (written, failed) -> {}));
    queue.release(3);

    assertThat(queue.isReadyToSleep()).isTrue();
    assertThat(queue.intake().offerLeased(line, Level.INFO, 0)).isFalse();
  }

  private static boolean offer(EventQueue queue, Level level, String text) {
    Utf8Buffer line = new Utf8Buffer().append(text);
    return queue.intake().offerLeased(line, level, 0)
        || queue.intake().offer(line, level, 0, null).isTaken();
  }
}
