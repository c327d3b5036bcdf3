package dev.sluice.appender.remote.internal;

import dev.sluice.config.TlsOptions;
import java.io.IOException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** All that a sender needs for a TLS connection. */
public record TlsSettings(TlsOptions options, SSLContext context, SSLParameters parameters) {
  /** Reads the files that the options name, so that a wrong one fails the start. */
  public static TlsSettings load(TlsOptions options) throws IOException {
    SSLContext context = options.sslContext();
    return new TlsSettings(options, context, options.sslParameters(context));
  }

  /**
   * The settings for a new connection: fresh ones if the files have been renewed, and else this
   * very object. A renewal that is half done does not count yet.
   */
  @SuppressWarnings("ReferenceEquality")
  public TlsSettings renewed() {
    try {
      SSLContext now = options.sslContext();
      return now == context ? this : new TlsSettings(options, now, options.sslParameters(now));
    } catch (IOException | IllegalArgumentException halfDone) {
      return this;
    }
  }
}
