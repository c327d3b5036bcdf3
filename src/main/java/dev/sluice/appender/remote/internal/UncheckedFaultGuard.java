package dev.sluice.appender.remote.internal;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Treats an unchecked exception as an outage, since client libraries also throw those when a
 * connection breaks. The third in a row fails the batch, which would otherwise block the queue for
 * ever.
 */
public final class UncheckedFaultGuard implements Appender {
  private static final int TRIES = 3;

  private final Appender sender;
  private int faultsInARow;

  public UncheckedFaultGuard(Appender sender) {
    this.sender = sender;
  }

  @Override
  public void write(Batch batch) throws IOException {
    int before = faultsInARow;
    faultsInARow = 0;
    try {
      sender.write(batch);
    } catch (RuntimeException | AssertionError fault) {
      // The exception's message is left out, since it could hold a secret.
      String what =
          "its client threw "
              + fault.getClass().getName()
              + Arrays.stream(fault.getStackTrace())
                  .limit(1)
                  .map(frame -> " at " + frame)
                  .collect(Collectors.joining());
      if (before + 1 == TRIES) {
        throw new IllegalStateException(what);
      }
      faultsInARow = before + 1;
      throw new DestinationDownException(what, null);
    }
  }

  @Override
  public void close() throws IOException {
    sender.close();
  }
}
