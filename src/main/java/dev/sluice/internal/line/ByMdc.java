package dev.sluice.internal.line;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;

/**
 * A step whose text depends on nothing but the MDC. It is remembered on the snapshot, which lasts
 * until the MDC changes.
 */
public final class ByMdc implements PatternConverter {
  private final PatternConverter converter;

  /** Wraps a converter that reads only the MDC. */
  public ByMdc(PatternConverter converter) {
    this.converter = converter;
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    byte[] known = mdc.recall(this);
    if (known != null) {
      out.append(known);
    } else {
      int start = out.length();
      converter.append(event, out);
      mdc.offer(this, out, start);
    }
  }
}
