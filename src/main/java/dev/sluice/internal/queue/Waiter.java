package dev.sluice.internal.queue;

import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import org.jspecify.annotations.Nullable;

/** The event of a caller that waits for room in an {@link EventQueue}. */
public final class Waiter {
  final Thread thread = Thread.currentThread();
  final Utf8Buffer line;
  final Level level;
  final long epochMillis;
  final @Nullable FrozenEvent fields;
  volatile Offer answer = Offer.FULL;

  Waiter(Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields) {
    this.line = line;
    this.level = level;
    this.epochMillis = epochMillis;
    this.fields = fields;
  }

  /** Whether the event is in the queue, or the queue has closed. */
  public boolean isAnswered() {
    return answer != Offer.FULL;
  }
}
