package dev.sluice.appender.remote.internal.socket;

import dev.sluice.appender.remote.internal.TlsSettings;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;

/** Puts TLS on a connection. */
public final class TlsHandshake {
  private static final Integer DNS_NAME = 2;

  private TlsHandshake() {}

  /** Returns once the server is verified. */
  public static Socket secure(Socket plain, String host, TlsSettings tls) throws IOException {
    SSLSocket socket =
        (SSLSocket)
            tls.context().getSocketFactory().createSocket(plain, host, plain.getPort(), true);
    // The JDK refuses a name with an underscore, whatever the certificate says.
    boolean comparesName = host.contains("_") && tls.options().verifiesHostname();
    SSLParameters parameters = tls.parameters();
    if (comparesName) {
      parameters = tls.options().sslParameters(tls.context());
      parameters.setEndpointIdentificationAlgorithm(null);
    }
    socket.setSSLParameters(parameters);
    try {
      socket.startHandshake();
    } catch (SocketTimeoutException e) {
      throw new IOException("it did not answer the TLS handshake; the port may be a plain one", e);
    }
    if (comparesName
        && !lists((X509Certificate) socket.getSession().getPeerCertificates()[0], host)) {
      throw new SSLPeerUnverifiedException(
          "its certificate does not list " + host + "; no wildcard stands for an underscore");
    }
    return socket;
  }

  private static boolean lists(X509Certificate certificate, String host) throws IOException {
    try {
      Collection<List<?>> names = certificate.getSubjectAlternativeNames();
      return names != null
          && names.stream()
              .anyMatch(
                  name ->
                      DNS_NAME.equals(name.get(0))
                          && host.equalsIgnoreCase(String.valueOf(name.get(1))));
    } catch (CertificateParsingException e) {
      throw new IOException("the names in its certificate cannot be read", e);
    }
  }
}
