package dev.sluice.appender.remote.internal.zeromq;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.zeromq.ZEvent;
import org.zeromq.ZMQ;
import org.zeromq.ZMonitor;

/**
 * Knows whether a socket that connects has its peer. ZeroMQ itself would queue messages for one
 * that is away, or has accepted the connection and never greeted.
 */
final class PeerPresence {
  private boolean greeted;
  private long failedConnects;

  PeerPresence(ZMQ.Socket socket) {
    socket.setEventHook(
        this::note,
        ZMQ.EVENT_HANDSHAKE_PROTOCOL | ZMQ.EVENT_DISCONNECTED | ZMQ.EVENT_CONNECT_RETRIED);
  }

  /** Runs on ZeroMQ's one I/O thread. */
  private synchronized void note(ZEvent event) {
    greeted = event.getEvent() == ZMonitor.Event.HANDSHAKE_PROTOCOL;
    if (event.getEvent() == ZMonitor.Event.CONNECT_RETRIED) {
      failedConnects++;
    }
    notifyAll();
  }

  /** Gives up early if a connection fails, so that an absent peer holds no stop up. */
  synchronized void await(int millis) throws InterruptedException, TimeoutException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    long failedBefore = failedConnects;
    while (!greeted) {
      long left = deadline - System.nanoTime();
      if (failedConnects > failedBefore) {
        throw new TimeoutException("no peer takes a connection");
      } else if (left <= 0) {
        throw new TimeoutException("no peer has answered within the timeout");
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }
}
