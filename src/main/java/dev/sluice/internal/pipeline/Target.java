package dev.sluice.internal.pipeline;

import dev.sluice.internal.event.CallState;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Utf8Buffer;
import java.util.Set;

/** Somewhere that a logger sends its events. */
public interface Target {
  /** What must be captured for it. */
  Set<Need> needs();

  /**
   * Takes an event, on the thread that logged it.
   *
   * @param line a buffer to use as it likes
   */
  void append(LogEvent event, Utf8Buffer line, CallState call);
}
