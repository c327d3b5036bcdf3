package dev.sluice.appender.remote.internal.cassandra;

import com.datastax.oss.driver.api.core.metadata.EndPoint;
import com.datastax.oss.driver.api.core.ssl.SslEngineFactory;
import dev.sluice.appender.remote.internal.TlsSettings;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLEngine;

/** Gives each of the driver's connections the certificates that are current then. */
final class TlsEngines implements SslEngineFactory {
  private TlsSettings tls;

  TlsEngines(TlsSettings tls) {
    this.tls = tls;
  }

  /** A contact point is verified by the name that the config gives, another node by its address. */
  @Override
  public synchronized SSLEngine newSslEngine(EndPoint node) {
    tls = tls.renewed();
    InetSocketAddress address = (InetSocketAddress) node.resolve();
    SSLEngine engine = tls.context().createSSLEngine(address.getHostString(), address.getPort());
    engine.setUseClientMode(true);
    engine.setSSLParameters(tls.parameters());
    return engine;
  }

  @Override
  public void close() {}
}
