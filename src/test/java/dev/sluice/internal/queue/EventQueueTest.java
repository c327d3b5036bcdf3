package dev.sluice.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventQueueTest {
  /** Against a plain list, while the queue grows, wraps and shrinks. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 64, 100, 5000})
  void itHoldsExactlyItsCapacityInOrder(int capacity) {
    Random random = new Random(capacity);
    EventQueue queue = new EventQueue(capacity);
    PendingBatch batch = new PendingBatch(50, (written, failed) -> {});
    Deque<String> model = new ArrayDeque<>();
    for (int step = 0; step < 50_000; step++) {
      if (random.nextInt(step / 10_000 % 2 == 0 ? 100 : 10) > 0) {
        String text = step + "x".repeat(random.nextInt(100));
        boolean taken =
            queue.intake().offer(new Utf8Buffer().append(text), Level.INFO, 0, null, 1).isTaken();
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
}
