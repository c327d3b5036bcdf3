package dev.sluice.internal.delivery;

import dev.sluice.internal.event.CallState;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Utf8Buffer;
import java.util.Set;

/** Somewhere that a logger sends its events. */
public interface Target {
  /** The name that identifies it across reloads. */
  String name();

  /** What must be captured for it. */
  Set<Need> needs();

  /**
   * Takes an event, on the thread that logged it.
   *
   * @param line a buffer to use as it likes
   * @return false if a new graph has replaced this target, which has then done nothing with the
   *     event
   */
  boolean append(LogEvent event, Utf8Buffer line, CallState call);
}
