package dev.sluice.internal.line;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.Arrays;

/**
 * A step whose text depends on nothing but the MDC. It is remembered on the snapshot, which lasts
 * until the MDC changes.
 */
public final class ByMdc implements PatternConverter {
  private static final int MAX_BYTES = 64 * 1024;

  private final PatternConverter converter;

  /** Wraps a converter that reads only the MDC. */
  public ByMdc(PatternConverter converter) {
    this.converter = converter;
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    if (mdc.recall(this) instanceof byte[] known) {
      out.append(known);
    } else {
      int start = out.length();
      converter.append(event, out);
      if (!mdc.isEmpty() && out.length() - start <= MAX_BYTES) {
        mdc.remember(this, Arrays.copyOfRange(out.reserve(0), start, out.length()));
      }
    }
  }
}
