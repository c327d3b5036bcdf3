package dev.sluice.internal.delivery;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import java.io.IOException;

/** Stands behind a spool, which an exception that says nothing of its cause must not empty. */
record UnknownFaultGuard(Appender sender) implements Appender {
  @Override
  public void write(Batch batch) throws IOException {
    try {
      sender.write(batch);
    } catch (DestinationDownException | RefusedException known) {
      throw known;
    } catch (IOException | RuntimeException | Error unknown) {
      throw RefusedException.unclear(unknown.toString());
    }
  }

  @Override
  public void open() throws IOException {
    sender.open();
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
