package dev.sluice.simulation;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A destination in memory, which plays its faults and holds the engine to the appender's contract.
 */
@JsonTypeName("scripted")
final class ScriptedDestination implements Destination, AppenderFactory, Checkable {
  private final Path identity;
  private final FaultScript faults;
  private final Findings findings;
  private final StringBuffer text = new StringBuffer();
  private final AtomicInteger callsInside = new AtomicInteger();
  private final AtomicInteger openWriters = new AtomicInteger();

  ScriptedDestination(Path identity, FaultScript faults, Findings findings) {
    this.identity = identity;
    this.faults = faults;
    this.findings = findings;
  }

  @Override
  public void check(CheckContext context) {
    context.claimPath("type", identity.toString());
  }

  @Override
  public Appender build(BuildContext context) {
    return new Writer();
  }

  @Override
  public Map<String, Object> address() {
    return Map.of("type", this);
  }

  @Override
  public long length() {
    return text.length();
  }

  @Override
  public String text() {
    return text.toString();
  }

  boolean isOpen() {
    return openWriters.get() > 0;
  }

  @Override
  public String toString() {
    return identity.getFileName().toString();
  }

  private void require(boolean holds, String breach) {
    if (!holds) {
      findings.add(Rule.APPENDER_CONTRACT, this + ": " + breach + ", on " + Thread.currentThread());
    }
  }

  private void take(Batch batch, int index) throws IOException {
    if (faults.isDown()) {
      throw new DestinationDownException("still down", null);
    }
    Fault fault = faults.meet(1).orElse(null);
    if (fault != null) {
      switch (fault.type()) {
        case DOWN -> throw new DestinationDownException("down", null);
        case IO_EXCEPTION -> throw new IOException("scripted");
        case RUNTIME_EXCEPTION -> throw new IllegalStateException("scripted");
        case ERROR -> throw new StackOverflowError("scripted");
        case STALL -> Pause.millis(fault.millis());
        case REJECT -> {
          batch.reject(index, new IllegalArgumentException("scripted"));
          return;
        }
      }
    }
    text.append(batch.text(index));
  }

  private final class Writer implements Appender {
    private volatile boolean opened;
    private volatile boolean closed;

    @Override
    public void open() {
      require(!opened && !closed, "a writer was opened again");
      require(openWriters.incrementAndGet() == 1, "a writer was opened before the last had closed");
      opened = true;
    }

    @Override
    public void write(Batch batch) throws IOException {
      require(callsInside.incrementAndGet() == 1, "two threads write at once");
      try {
        require(opened, "a write came before open");
        require(!closed, "a write came after close");
        for (int index = 0; index < batch.size(); index++) {
          take(batch, index);
          batch.markWritten(index + 1);
        }
      } finally {
        callsInside.decrementAndGet();
      }
    }

    @Override
    public void close() {
      require(!closed, "a writer was closed twice");
      // One that was built and never used may be closed while another writes.
      if (opened && !closed) {
        require(callsInside.get() == 0, "a writer was closed during a write");
        openWriters.decrementAndGet();
      }
      closed = true;
    }
  }
}
