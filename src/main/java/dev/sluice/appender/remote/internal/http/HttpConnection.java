package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.socket.TimedChannel;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One connection, for one request at a time on the caller's thread. The JDK's clients would not do:
 * they keep threads, and cannot tell a slow upload from a silent server.
 */
final class HttpConnection {
  /** How much is written between two reports of progress. */
  private static final int STEP_BYTES = 64 * 1024;

  /** Left to itself, the system would take a whole request at once and so hide the progress. */
  private static final int SEND_BUFFER_BYTES = 2 * STEP_BYTES;

  /** How much may still lie in the buffers of both ends when the last write returns. */
  private static final int BUFFERED_STEPS = 6;

  /** A firewall may have forgotten a connection that was idle for longer, and tell nobody. */
  private static final long MAX_IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);

  private final HttpRoute route;
  private final TimedChannel channel;
  private final Socket socket;
  private final InputStream in;

  private boolean reusable;
  private long lastUse;

  HttpConnection(HttpRoute route, @Nullable TlsSettings tls) throws IOException {
    this.route = route;
    channel = new TimedChannel(SEND_BUFFER_BYTES);
    try {
      socket = route.connect(channel, tls);
      in = new BufferedInputStream(socket.getInputStream());
    } catch (IOException | RuntimeException | Error e) {
      channel.close();
      throw e;
    }
  }

  /** Sends a request. The connection is closed afterwards unless it can take another. */
  HttpAnswer exchange(String contentType, byte[] body, Runnable onProgress) throws IOException {
    reusable = false;
    try {
      try {
        send(contentType, body, onProgress);
      } catch (SocketTimeoutException stalled) {
        throw new SocketTimeoutException("it stopped reading the request");
      } catch (IOException broken) {
        return earlyRefusal(broken);
      }
      int timeout = route.endpoint().timeoutMillis();
      socket.setSoTimeout(timeout * (1 + Math.min(BUFFERED_STEPS, body.length / STEP_BYTES)));
      HttpAnswer head = HttpAnswer.readHead(in);
      socket.setSoTimeout(timeout);
      HttpAnswer answer = head.withBody(in);
      reusable = answer.reusable();
      lastUse = System.nanoTime();
      return answer;
    } finally {
      if (!reusable) {
        close();
      }
    }
  }

  private void send(String contentType, byte[] body, Runnable onProgress) throws IOException {
    byte[] head =
        route.endpoint().head(contentType, body.length, route.endsAtProxy()).getBytes(ISO_8859_1);
    byte[] request = ByteBuffer.allocate(head.length + body.length).put(head).put(body).array();
    for (int from = 0; from < request.length; from += STEP_BYTES) {
      socket.getOutputStream().write(request, from, Math.min(STEP_BYTES, request.length - from));
      onProgress.run();
    }
  }

  /** A server may answer and hang up before it has read the body, above all with a 413. */
  private HttpAnswer earlyRefusal(IOException broken) throws IOException {

    HttpAnswer head = HttpAnswer.readHead(in);
    if (head.isSuccess()) {
      throw broken;
    }
    try {
      return head.withBody(in);
    } catch (IOException cutShort) {
      return head;
    }
  }

  /** Whether it is still open at both ends, with nothing left to read. */
  boolean isReady() {
    try {
      return reusable
          && System.nanoTime() - lastUse <= MAX_IDLE_NANOS
          && in.available() == 0
          && !channel.hasInput();
    } catch (IOException closed) {
      return false;
    }
  }

  /** Closes without TLS's last message, which could block, and which whole requests do not need. */
  void close() {
    channel.close();
  }
}
