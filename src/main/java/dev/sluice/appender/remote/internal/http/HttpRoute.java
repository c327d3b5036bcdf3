package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.appender.remote.internal.TlsSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.nio.channels.SocketChannel;
import java.security.Security;
import java.util.List;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** The way to an endpoint: direct, or through the HTTP proxy that the JVM names for it. */
record HttpRoute(HttpEndpoint endpoint, @Nullable InetSocketAddress proxy) {
  /**
   * Has the JDK set up its network classes, without connecting. They need file descriptors for
   * that, and one that finds none free at its first use stays broken for the life of the JVM.
   */
  static void prepare() throws IOException {
    SocketChannel.open().close();
    var unusedAddress = InetAddress.getLoopbackAddress();
    var unusedPolicy = Security.getProperty("networkaddress.cache.ttl");
    var unusedSelector = ProxySelector.getDefault();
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

  /** Connects the socket, and returns the one that takes the requests. */
  Socket connect(Socket plain, @Nullable TlsSettings tls) throws IOException {
    String host = endpoint.url().host().replaceAll("[\\[\\]]", "");
    int port = endpoint.url().port();
    plain.connect(
        proxy == null
            ? new InetSocketAddress(InetAddress.getByName(host), port)
            : new InetSocketAddress(InetAddress.getByName(proxy.getHostString()), proxy.getPort()),
        endpoint.timeoutMillis());
    plain.setSoTimeout(endpoint.timeoutMillis());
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
    SSLSocket secure =
        (SSLSocket) tls.context().getSocketFactory().createSocket(plain, host, port, true);
    secure.setSSLParameters(tls.parameters());
    secure.startHandshake();
    return secure;
  }
}
