package dev.sluice.appender.remote.internal.zeromq;

import static java.util.Objects.requireNonNull;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** Hands each event to ZeroMQ as a message. Its {@link RecordParts} are the message's frames. */
public final class ZeroMqSender implements Appender {
  /** A subscriber that is waiting tries to connect again every 100 to 200 ms. */
  private static final int FIRST_SUBSCRIBER_MILLIS = 1000;

  /** Long enough for a connection that follows two stalled ones. */
  private static final int FIRST_GREETING_MILLIS = 2 * PeerPresence.HANDSHAKE_MILLIS + 500;

  /** How long a close waits for ZeroMQ's queue to empty. */
  private static final int LINGER_MILLIS = 3000;

  /** Where a socket binds or connects, and whether it publishes or pushes. */
  public record Endpoint(String address, boolean binds, boolean publishes) {}

  private record Link(ZMQ.Context context, ZMQ.Socket socket, @Nullable PeerPresence peer) {}

  private final Endpoint endpoint;
  private final int timeoutMillis;
  private final FaultTranslator faults;
  private @Nullable Link link;

  public ZeroMqSender(Endpoint endpoint, int timeoutMillis, FaultTranslator faults) {
    this.endpoint = endpoint;
    this.timeoutMillis = timeoutMillis;
    this.faults = faults;
  }

  @Override
  public void write(Batch batch) throws IOException {
    try {
      Link open = link != null ? link : start();
      while (endpoint.publishes() && open.socket().recv(ZMQ.DONTWAIT) != null) {
        // Notices of subscriptions would pile up unread.
      }
      for (int index = 0; index < batch.size(); index++) {
        if (open.peer() != null && !endpoint.publishes()) {
          open.peer().await(timeoutMillis);
        }
        send(open.socket(), RecordParts.of(batch, index));
        batch.markWritten(index + 1);
      }
    } catch (TimeoutException | InterruptedException e) {
      // The socket stays, since it reconnects by itself and may hold messages.
      throw faults.down(e);
    } catch (ZMQException e) {
      close();
      // Its own message has only a number, and that is not the system's.
      throw faults.down(new IOException(describe(e.getErrorCode()), e));
    } catch (IllegalArgumentException e) {
      close();
      throw faults.down(e);
    }
  }

  private static String describe(int code) {
    return Arrays.stream(ZMQ.Error.values())
        .filter(error -> error.getCode() == code)
        .map(ZMQ.Error::getMessage)
        .findFirst()
        .orElse("error " + code);
  }

  private static void send(ZMQ.Socket socket, ByteBuffer frames) throws TimeoutException {
    while (frames.hasRemaining()) {
      byte[] frame = requireNonNull(RecordParts.next(frames));
      if (!socket.send(frame, frames.hasRemaining() ? ZMQ.SNDMORE : 0)) {
        throw new TimeoutException("no peer has taken a message within the timeout");
      }
    }
  }

  private Link start() throws InterruptedException {
    ZMQ.Context context = ZMQ.context(1);
    // To its peers XPUB is PUB, but it tells of subscribers, and can wait for a slow one.
    ZMQ.Socket socket = context.socket(endpoint.publishes() ? SocketType.XPUB : SocketType.PUSH);
    Link started = new Link(context, socket, endpoint.binds() ? null : new PeerPresence(socket));
    link = started;
    socket.setLinger(LINGER_MILLIS);
    socket.setSendTimeOut(timeoutMillis);
    socket.setHandshakeIvl(PeerPresence.HANDSHAKE_MILLIS);
    socket.setTCPKeepAlive(1);
    socket.setIPv6(endpoint.address().contains("["));
    if (!(endpoint.binds()
        ? socket.bind(endpoint.address())
        : socket.connect(endpoint.address()))) {
      throw new ZMQException(socket.errno());
    }
    if (endpoint.publishes()) {
      socket.setXpubNoDrop(true);
      awaitFirstSubscriber(started);
    }
    return started;
  }

  private void awaitFirstSubscriber(Link started) throws InterruptedException {
    try {
      if (started.peer() != null) {
        started.peer().await(Math.min(timeoutMillis, FIRST_GREETING_MILLIS));
      }
    } catch (TimeoutException ignored) {
      // A publisher needs no peer.
    }
    started.socket().setReceiveTimeOut(FIRST_SUBSCRIBER_MILLIS);
    started.socket().recv();
  }

  /** Only a close waits until ZeroMQ has sent what it has queued. */
  @Override
  public void onExit() {
    close();
  }

  @Override
  public void close() {
    Link closing = link;
    link = null;
    if (closing != null) {
      closing.socket().close();
      closing.context().term();
    }
  }
}
