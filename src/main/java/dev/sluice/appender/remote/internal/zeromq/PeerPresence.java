package dev.sluice.appender.remote.internal.zeromq;

import java.util.concurrent.CountDownLatch;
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
  private volatile CountDownLatch greeted = new CountDownLatch(1);

  PeerPresence(ZMQ.Socket socket) {
    socket.setEventHook(this::note, ZMQ.EVENT_HANDSHAKE_PROTOCOL | ZMQ.EVENT_DISCONNECTED);
  }

  /** Runs on ZeroMQ's one I/O thread. */
  private void note(ZEvent event) {
    if (event.getEvent() == ZMonitor.Event.HANDSHAKE_PROTOCOL) {
      greeted.countDown();
    } else if (greeted.getCount() == 0) {
      greeted = new CountDownLatch(1);
    }
  }

  void await(int millis) throws InterruptedException, TimeoutException {
    if (!greeted.await(millis, TimeUnit.MILLISECONDS)) {
      throw new TimeoutException("no peer has answered within the timeout");
    }
  }
}
