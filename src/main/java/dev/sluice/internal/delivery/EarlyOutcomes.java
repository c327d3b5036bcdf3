package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.spi.Batch;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What became of events that a destination has answered for while an older one still waits. Queues
 * and spools let go of events only in order, so these are settled when their turn comes, and not
 * sent again. Events of the same time and bytes are as good as each other here.
 */
final class EarlyOutcomes {
  private record Content(long epochMillis, ByteBuffer bytes) {}

  /** Each is empty for an event that was written, and else the reason why it has failed. */
  private final Map<Content, Deque<Optional<Throwable>>> outcomes = new HashMap<>();

  boolean isEmpty() {
    return outcomes.isEmpty();
  }

  void add(Batch batch, int index, @Nullable Throwable failure) {
    byte[] copy = Arrays.copyOfRange(batch.bytes(), batch.start(index), batch.end(index));
    outcomes
        .computeIfAbsent(
            new Content(batch.epochMillis(index), ByteBuffer.wrap(copy)),
            absent -> new ArrayDeque<>(1))
        .add(Optional.ofNullable(failure));
  }

  boolean has(Batch batch, int index) {
    return !isEmpty() && outcomes.containsKey(contentOf(batch, index));
  }

  /**
   * Settles the batch's next events, for as long as their outcome is known. Returns whether any
   * was.
   */
  boolean settleNext(PendingBatch batch) {
    int first = batch.settled();
    int index = first;
    for (; index < batch.size() && has(batch, index); index++) {
      Content content = contentOf(batch, index);
      Deque<Optional<Throwable>> known = requireNonNull(outcomes.get(content));
      Optional<Throwable> failure = known.remove();
      if (failure.isPresent()) {
        batch.reject(index, failure.get());
      }
      if (known.isEmpty()) {
        outcomes.remove(content);
      }
    }
    if (index > first) {
      batch.markWritten(index);
    }
    return index > first;
  }

  /** Call it before the heir's writer starts. */
  void moveTo(EarlyOutcomes heir) {
    heir.outcomes.putAll(outcomes);
    outcomes.clear();
  }

  /** Forgets events that have left in another way, such as from a full spool. */
  void clear() {
    outcomes.clear();
  }

  private static Content contentOf(Batch batch, int index) {
    int start = batch.start(index);
    return new Content(
        batch.epochMillis(index), ByteBuffer.wrap(batch.bytes(), start, batch.end(index) - start));
  }
}
