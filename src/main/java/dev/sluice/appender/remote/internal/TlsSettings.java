package dev.sluice.appender.remote.internal;

import dev.sluice.config.TlsOptions;
import java.io.IOException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** All that a sender needs for a TLS connection. */
public record TlsSettings(SSLContext context, SSLParameters parameters) {
  /** Reads the files that the options name, so that a wrong one fails the start. */
  public static TlsSettings load(TlsOptions options) throws IOException {
    SSLContext context = options.sslContext();
    return new TlsSettings(context, options.sslParameters(context));
  }
}
