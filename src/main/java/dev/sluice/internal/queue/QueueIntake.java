package dev.sluice.internal.queue;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import org.jspecify.annotations.Nullable;

/**
 * The side of an {@link EventQueue} that producers touch without a lock. It is an object apart
 * because the consumer writes to the queue's own for each batch, which would cost the next log call
 * a cache miss.
 */
public final class QueueIntake {
  static final int REFUSES_NONE = Integer.MAX_VALUE;

  /**
   * Events that need this many free slots find none until some are released. It keeps callers that
   * drop their events away from the monitor.
   */
  volatile int refusesFrom = REFUSES_NONE;

  private final EventQueue queue;
  private final Stripes stripes;
  private final Parcels parcels;

  QueueIntake(EventQueue queue, Stripes stripes, Parcels parcels) {
    this.queue = queue;
    this.stripes = stripes;
    this.parcels = parcels;
  }

  /**
   * Adds an event without fields, if the calling thread's page has a lease for it, as it nearly
   * always does. The consumer is then awake or napping, and needs no signal.
   */
  public boolean offerLeased(Utf8Buffer line, Level level, long epochMillis) {
    return stripes.own().offer(line.reserve(0), line.length(), level, epochMillis, null, 1);
  }

  /**
   * Adds an event, if there is room for it and nobody waits.
   *
   * @param fields the event itself, for an appender that needs it
   */
  public Offer offer(Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields) {
    if (!Parcels.isLarge(line)) {
      if (queue.slotsNeededBy(level) >= refusesFrom) {
        return Offer.FULL;
      }
      Parcel parcel = fields == null ? null : parcels.pack(line, fields);
      if (parcel != null
          && stripes.own().offer(line.reserve(0), line.length(), level, epochMillis, parcel, 1)) {
        return parcels.areHalfFull() ? Offer.TAKEN_HALF_FULL : Offer.TAKEN;
      }
    }
    StackRoom.require();
    return queue.offer(line, level, epochMillis, fields);
  }
}
