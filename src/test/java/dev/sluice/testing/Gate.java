package dev.sluice.testing;

import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** An appender for tests: it collects lines, and can be made to hang or to be down. */
public final class Gate implements AppenderFactory {
  public final List<String> lines = Collections.synchronizedList(new ArrayList<>());
  public final AtomicInteger closes = new AtomicInteger();
  public volatile boolean down;
  private volatile CompletableFuture<Void> open = CompletableFuture.completedFuture(null);

  public Gate shut() {
    open = new CompletableFuture<>();
    return this;
  }

  public void open() {
    open.complete(null);
  }

  /** The lines so far, without Sluice's own notices. */
  public List<String> events() {
    return List.copyOf(lines).stream().filter(line -> !line.startsWith("Sluice dropped")).toList();
  }

  @Override
  public Appender build(BuildContext context) {
    return new Appender() {
      @Override
      public void write(Batch batch) throws IOException {
        open.join();
        if (down) {
          throw new DestinationDownException("the gate is down", null);
        }
        batch.forEach(index -> lines.add(batch.text(index)));
      }

      @Override
      public void close() {
        closes.incrementAndGet();
      }
    };
  }

  /** A factory for this gate that declares its destination. */
  public AppenderFactory at(String address) {
    return new Addressed(this, address);
  }

  private record Addressed(Gate gate, String address) implements AppenderFactory, Checkable {
    @Override
    public void check(CheckContext context) {
      context.destination(address);
    }

    @Override
    public Appender build(BuildContext context) {
      return gate.build(context);
    }
  }
}
