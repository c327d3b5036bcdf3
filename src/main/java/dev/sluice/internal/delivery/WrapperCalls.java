package dev.sluice.internal.delivery;

import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The calls into a wrapper: they wait for it to open, and its stop waits for them. */
final class WrapperCalls {
  private final Wrapper wrapper;
  private final Accounts accounts;
  private final String source;
  private final CountDownLatch opened = new CountDownLatch(1);
  private final AtomicInteger inside = new AtomicInteger();
  private volatile boolean closed;

  WrapperCalls(Wrapper wrapper, Accounts accounts, String source) {
    this.wrapper = wrapper;
    this.accounts = accounts;
    this.source = source;
  }

  void open() {
    opened.countDown();
  }

  /** Returns false, having done nothing, if the wrapper is closed. */
  boolean pass(LogEvent event, CallState call) {
    inside.incrementAndGet();
    try {
      if (closed) {
        return false;
      }
      // Its predecessor is given shutdownTimeout, which bounds this; but the thread of an appender
      // may be what that waits for.
      Waits.atMost(call.writingTo() == null ? TimeUnit.MINUTES.toNanos(1) : 0, opened::await);
      accounts.acceptUnqueued();
      wrapper.accept(event);
    } catch (Throwable fault) {
      accounts.settle(0, 1);
      StatusLog.report(Level.ERROR, source, "failed on an event", fault);
    } finally {
      inside.decrementAndGet();
    }
    return true;
  }

  void close() {
    closed = true;
  }

  void awaitIdle() {
    while (inside.get() > 0) {
      Waits.pause(TimeUnit.MILLISECONDS.toNanos(1));
    }
  }
}
