package dev.sluice.appender.remote.internal;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.RefusedException;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Reports an unchecked exception as an unclear refusal. Client libraries throw those for a bad
 * event, and also when a connection breaks or a class cannot be loaded for want of a file
 * descriptor.
 */
public record UncheckedFaultGuard(Appender sender) implements Appender {
  @Override
  public void write(Batch batch) throws IOException {
    try {
      sender.write(batch);
    } catch (RuntimeException | AssertionError | LinkageError fault) {
      // The exception's message is left out, since it could hold a secret.
      throw RefusedException.unclear(
          "its client threw "
              + fault.getClass().getName()
              + Arrays.stream(fault.getStackTrace())
                  .limit(1)
                  .map(frame -> " at " + frame)
                  .collect(Collectors.joining()));
    }
  }

  @Override
  public void onExit() throws IOException {
    sender.onExit();
  }

  @Override
  public void close() throws IOException {
    sender.close();
  }
}
