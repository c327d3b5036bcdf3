package dev.sluice.appender.remote.internal.http;

import dev.sluice.spi.LogEvent;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Ids that are made when an event is framed, so that a store knows it when it comes again, also
 * from a spool. They begin with the time, since an index takes rising keys faster.
 */
final class DocumentIds {
  private static final HexFormat HEX = HexFormat.of();

  private final String source = HEX.toHexDigits(new SecureRandom().nextLong());
  private final AtomicLong count = new AtomicLong();

  String next(LogEvent event) {
    return HEX.toHexDigits(event.epochMillis(), 12)
        + source
        + HEX.toHexDigits(count.getAndIncrement(), 12);
  }
}
