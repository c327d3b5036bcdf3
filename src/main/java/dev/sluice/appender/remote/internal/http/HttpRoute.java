package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.socket.TimedChannel;
import dev.sluice.appender.remote.internal.socket.TimedSocket;
import dev.sluice.appender.remote.internal.socket.TlsHandshake;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The way to an endpoint: direct, or through the HTTP proxy that the JVM names for it. */
record HttpRoute(HttpEndpoint endpoint, @Nullable InetSocketAddress proxy) {
  /** Sets up the JDK's network classes: see {@link TimedChannel#prepare}. */
  static void prepare() throws IOException {
    TimedChannel.prepare();
    var unused = ProxySelector.getDefault();
  }

  static HttpRoute to(HttpEndpoint endpoint) {
    ProxySelector selector = ProxySelector.getDefault();
    URI uri = URI.create(endpoint.url().origin() + endpoint.url().target());
    List<Proxy> proxies = selector == null ? List.of() : selector.select(uri);
    boolean direct = proxies.isEmpty() || proxies.get(0).type() != Proxy.Type.HTTP;
    return new HttpRoute(endpoint, direct ? null : (InetSocketAddress) proxies.get(0).address());
  }

  /** Whether a proxy reads the requests, as it does unless they go through a tunnel. */
  boolean endsAtProxy() {
    return proxy != null && !endpoint.url().isSecure();
  }

  /** Connects the channel, and returns the socket that takes the requests. */
  Socket connect(TimedChannel channel, @Nullable TlsSettings tls) throws IOException {
    String host = endpoint.url().host().replaceAll("[\\[\\]]", "");
    IntSupplier limit = endpoint::timeoutMillis;
    Socket plain =
        proxy == null
            ? new TimedSocket(channel, host, endpoint.url().port(), limit, limit)
            : new TimedSocket(channel, proxy.getHostString(), proxy.getPort(), limit, limit);
    if (tls == null) {
      return plain;
    }
    if (proxy != null) {
      plain.getOutputStream().write(endpoint.tunnelRequest().getBytes(ISO_8859_1));
      HttpAnswer answer = HttpAnswer.readHead(plain.getInputStream());
      if (!answer.isSuccess()) {
        throw new IOException("the proxy answered " + answer.status());
      }
    }
    return TlsHandshake.secure(plain, host, tls);
  }
}
