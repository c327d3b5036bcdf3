package dev.sluice.internal.encoding;

import dev.sluice.internal.event.EventCut;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.event.TextLimit;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.ThrowableFilter;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays an event out for one appender, within {@code maxEventSize}. */
public final class Encoder {
  private final Layout layout;
  private final ThrowableFilter[] throwableFilters;
  private final int maxEventSize;
  private final boolean hidesCaller;
  private final AppenderSetup.@Nullable Framing framing;

  /** {@code hidesCaller} keeps out a caller that was captured for some other appender. */
  public Encoder(
      Layout layout,
      List<ThrowableFilter> throwableFilters,
      int maxEventSize,
      boolean hidesCaller,
      AppenderSetup.@Nullable Framing framing) {
    this.framing = framing;
    this.layout = layout;
    this.throwableFilters = throwableFilters.toArray(new ThrowableFilter[0]);
    this.maxEventSize = maxEventSize;
    TextLimit.allow(maxEventSize);
    this.hidesCaller = hidesCaller;
  }

  /** Replaces the buffer's content with the event, and returns the event as it was written. */
  public LogEvent encode(LogEvent original, Utf8Buffer line) {
    LogEvent event = filtered(original);
    return fits(event, line) ? event : cut(FrozenEvent.of(event), line);
  }

  /**
   * Frames an encoded event for its protocol, if it has one. Returns whether there is anything to
   * send.
   */
  public boolean frame(LogEvent event, Utf8Buffer line) {
    return framing == null || framing.frame(event, line);
  }

  private LogEvent filtered(LogEvent original) {
    LogEvent event =
        hidesCaller && !original.callers().isEmpty()
            ? FrozenEvent.of(original).withoutCallers()
            : original;
    Thrown thrown = throwableFilters.length == 0 ? null : event.thrown();
    if (thrown == null) {
      return event;
    }
    for (ThrowableFilter filter : throwableFilters) {
      thrown = filter.apply(thrown);
    }
    return FrozenEvent.of(event).withThrown(thrown);
  }

  private boolean fits(LogEvent event, Utf8Buffer line) {
    line.setLength(0);
    layout.encode(event, line);
    return line.length() <= maxEventSize;
  }

  /** Shortens the content rather than the line, which keeps JSON and the like well formed. */
  private LogEvent cut(FrozenEvent event, Utf8Buffer line) {
    FrozenEvent written = event;
    int chars = maxEventSize;
    for (int round = 0; ; round++) {
      FrozenEvent shorter = EventCut.to(chars, written);
      if (shorter != null) {
        written = shorter;
        if (fits(shorter, line)) {
          return shorter;
        }
      }
      if (chars == 0) {
        // What is left is the layout's own text and the names. A whole record serves better than a
        // torn one.
        return written;
      }
      // Small steps keep the most of one long text. Many short ones need large steps to be reached
      // at all.
      chars =
          (int) (chars * Math.min(round < 2 ? 0.9 : 0.6, (double) maxEventSize / line.length()));
    }
  }
}
