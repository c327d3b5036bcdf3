package dev.sluice.appender.remote.internal.database;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** Makes UUIDs of version 1 from events' times. Cassandra's {@code timeuuid} takes no others. */
final class EventIds {
  private static final long TICKS_PER_MILLI = 10_000;

  /** Such a UUID counts tenths of a microsecond from 15 October 1582. */
  private static final long TICKS_BEFORE_1970 = 122_192_928_000_000_000L;

  /** Marks the node as random rather than a network card's address. */
  private static final long MULTICAST_BIT = 1L << 40;

  private final long node = UUID.randomUUID().getLeastSignificantBits() | MULTICAST_BIT;
  private final AtomicLong made = new AtomicLong();

  /** The count fills the ticks within the millisecond, and its overflow varies the node. */
  UUID next(long epochMillis) {
    long count = made.getAndIncrement();
    long ticks = TICKS_BEFORE_1970 + epochMillis * TICKS_PER_MILLI + count % TICKS_PER_MILLI;
    long time = (ticks << 32) | ((ticks >>> 16) & 0xFFFF_0000L) | 0x1000 | (ticks >>> 48);
    return new UUID(time, node ^ (count / TICKS_PER_MILLI));
  }
}
