package dev.sluice.appender.remote.internal.jms;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import jakarta.jms.InvalidDestinationException;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.MessageFormatException;
import jakarta.jms.ResourceAllocationException;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Sends a batch in one transaction. An event's only {@link RecordParts part} is its text. */
public final class JmsSender implements Appender {
  private record Client(ClientThread thread, JmsLink link) {}

  private final JmsLink.Settings settings;
  private final int timeoutMillis;
  private final FaultTranslator faults;
  private @Nullable Client client;

  public JmsSender(JmsLink.Settings settings, int timeoutMillis, FaultTranslator faults) {
    this.settings = settings;
    this.timeoutMillis = timeoutMillis;
    this.faults = faults;
  }

  @Override
  public void write(Batch batch) throws IOException {
    Client open = client != null ? client : connect();
    try {
      // Each call has its own time limit, and no commit can follow one that was given up.
      for (int index = 0; index < batch.size(); index++) {
        String text = RecordParts.nextText(RecordParts.of(batch, index));
        open.thread().run(() -> open.link().send(text));
        batch.markWritten(0);
      }
      open.thread().run(open.link()::commit);
    } catch (ExecutionException e) {
      close();
      throw translate(requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException | InterruptedException e) {
      close();
      throw faults.down(e);
    }
  }

  /**
   * Clients throw a plain JMSException for a refusal and for a broken connection alike. The next
   * try tells them apart, since it must connect first.
   */
  private IOException translate(Throwable fault) {
    if (fault instanceof MessageFormatException) {
      return faults.refusal(fault);
    }
    return fault instanceof JMSSecurityException
            || fault instanceof InvalidDestinationException
            || fault instanceof ResourceAllocationException
            || fault instanceof jakarta.jms.IllegalStateException
            // Artemis has no exception of its own for an address that is full.
            || String.valueOf(fault.getMessage()).contains(" is full")
        ? faults.down(fault)
        : faults.unclear(fault);
  }

  private Client connect() throws DestinationDownException {
    Client fresh = new Client(new ClientThread(timeoutMillis), new JmsLink());
    client = fresh;
    try {
      fresh.thread().run(() -> fresh.link().open(settings));
      return fresh;
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      close();
      throw faults.down(e);
    }
  }

  @Override
  public void close() {
    Client closing = client;
    client = null;
    if (closing != null) {
      closing.thread().end(closing.link()::close);
    }
  }
}
