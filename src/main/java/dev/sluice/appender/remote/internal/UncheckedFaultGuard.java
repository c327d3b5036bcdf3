package dev.sluice.appender.remote.internal;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Client libraries throw unchecked exceptions too when a connection breaks, which must not cost a
 * batch. Only a batch that does so time after time is given up, since it would hold up all behind
 * it for ever.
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
      // Its message could hold a secret.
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
