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
  /**
   * A connection on which the greeting stalls is made anew after this time. JeroMQ 0.6 stalls a few
   * in a hundred by itself, when its poller forgets the socket that it has just connected.
   */
  static final int HANDSHAKE_MILLIS = 2000;

  private boolean greeted;
  private long connectedAt = System.nanoTime();
  private boolean mayBeStalled;
  private long failedConnects;

  PeerPresence(ZMQ.Socket socket) {
    socket.setEventHook(
        this::note,
        ZMQ.EVENT_CONNECTED
            | ZMQ.EVENT_HANDSHAKE_PROTOCOL
            | ZMQ.EVENT_DISCONNECTED
            | ZMQ.EVENT_CONNECT_RETRIED);
  }

  /** Runs on ZeroMQ's one I/O thread. */
  private synchronized void note(ZEvent event) {
    greeted = event.getEvent() == ZMonitor.Event.HANDSHAKE_PROTOCOL;
    switch (event.getEvent()) {
      case CONNECTED -> connectedAt = System.nanoTime();
      // A stall says nothing of the peer. One that hangs up or refuses does so at once.
      case DISCONNECTED ->
          mayBeStalled =
              System.nanoTime() - connectedAt > TimeUnit.MILLISECONDS.toNanos(HANDSHAKE_MILLIS / 2);
      case CONNECT_RETRIED -> {
        failedConnects += mayBeStalled ? 0 : 1;
        mayBeStalled = false;
      }
      default -> {}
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
