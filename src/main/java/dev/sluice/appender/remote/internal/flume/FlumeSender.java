package dev.sluice.appender.remote.internal.flume;

import static java.util.Objects.requireNonNull;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.ServerConnector;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.ipc.specific.SpecificRequestor;
import org.apache.flume.source.avro.AvroFlumeEvent;
import org.apache.flume.source.avro.AvroSourceProtocol;
import org.apache.flume.source.avro.Status;
import org.jspecify.annotations.Nullable;

/**
 * Appends a batch in one call, which is one transaction of the agent's channel. An event's {@link
 * RecordParts} are its body, and then the name and the value of each header.
 */
public final class FlumeSender implements Appender {
  private final ServerConnector connector;
  private final FaultTranslator faults;

  private @Nullable SpecificRequestor agent;

  public FlumeSender(ServerConnector connector, FaultTranslator faults) {
    this.connector = connector;
    this.faults = faults;
  }

  @Override
  public void write(Batch batch) throws IOException {
    List<AvroFlumeEvent> events =
        IntStream.range(0, batch.size()).mapToObj(index -> event(batch, index)).toList();
    Object status;
    try {
      if (agent == null) {

        agent =
            new SpecificRequestor(
                AvroSourceProtocol.class, new AvroConnection(connector.connect()));
      }
      status = agent.request("appendBatch", new Object[] {events});
    } catch (Exception e) {
      close();
      throw faults.down(e);
    }
    if (!Status.OK.equals(status)) {
      // The answer is the same for a full channel and for an event that can never fit.
      throw faults.unclear(
          new IOException("the agent answered " + status + "; its channel may be full"));
    }
  }

  private static AvroFlumeEvent event(Batch batch, int index) {
    ByteBuffer parts = RecordParts.of(batch, index);
    ByteBuffer body = ByteBuffer.wrap(requireNonNull(RecordParts.next(parts)));
    Map<CharSequence, CharSequence> headers = new HashMap<>();
    headers.put("timestamp", Long.toString(batch.epochMillis(index)));
    while (parts.hasRemaining()) {
      headers.put(RecordParts.nextText(parts), RecordParts.nextText(parts));
    }
    return new AvroFlumeEvent(headers, body);
  }

  @Override
  public void close() {
    connector.hangUp();
    agent = null;
  }
}
