package dev.sluice.internal.delivery;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.io.IOException;

/**
 * An appender that passes events to others on the calling thread, with no queue, lock or layout of
 * its own. Many threads call it at once. It keeps its own accounts: an event that it has passed on
 * counts as written.
 */
public interface Wrapper extends Appender {
  /** Takes an event that has been counted as accepted. */
  void accept(LogEvent event);

  /** All that comes here is the notice of its own drops, for which it has no output. */
  @Override
  default void write(Batch batch) throws IOException {
    batch.forEach(index -> StatusLog.report(Level.WARN, "wrapper", batch.event(index).message()));
  }
}
