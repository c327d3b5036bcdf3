package dev.sluice.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/**
 * A client's TLS options, for a factory: the certificates to trust and its own identity, under
 * Dropwizard's keys or as PEM files. With {@code @JsonUnwrapped} on the field, the keys stand
 * beside the factory's own, as in the built-in appenders.
 */
public final class TlsOptions implements Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "A PEM file of the certificates to trust; the JVM's unless this or a trust store is set.")
  private @Nullable Path caFile;

  @JsonProperty
  @JsonPropertyDescription("A PEM file with the client's certificate and its chain.")
  private @Nullable Path certificateFile;

  @JsonProperty
  @JsonPropertyDescription("A PEM file with the client's unencrypted PKCS #8 key.")
  private @Nullable Path privateKeyFile;

  @JsonProperty
  @JsonPropertyDescription("A store with the client's certificate and key.")
  private @Nullable Path keyStorePath;

  @JsonProperty
  @JsonPropertyDescription("The password of the key store and its key.")
  private @Nullable String keyStorePassword;

  @JsonProperty
  @JsonPropertyDescription("The key store's type. `JKS` reads PKCS #12 too.")
  private String keyStoreType = "JKS";

  @JsonProperty
  @JsonPropertyDescription("The key store's security provider.")
  private @Nullable String keyStoreProvider;

  @JsonProperty
  @JsonPropertyDescription("A store of the certificates to trust.")
  private @Nullable Path trustStorePath;

  @JsonProperty
  @JsonPropertyDescription("The trust store's password.")
  private @Nullable String trustStorePassword;

  @JsonProperty
  @JsonPropertyDescription("The trust store's type.")
  private String trustStoreType = "JKS";

  @JsonProperty
  @JsonPropertyDescription("The trust store's security provider.")
  private @Nullable String trustStoreProvider;

  @JsonProperty
  @JsonPropertyDescription("The security provider for TLS itself.")
  private @Nullable String jceProvider;

  @JsonProperty
  @JsonPropertyDescription("The TLS versions to offer, as regexes; the JVM's unless set.")
  private List<Pattern> supportedProtocols = List.of();

  @JsonProperty
  @JsonPropertyDescription("The TLS versions not to offer.")
  private List<Pattern> excludedProtocols = List.of();

  @JsonProperty
  @JsonPropertyDescription("The cipher suites to offer, as regexes; the JVM's unless set.")
  private List<Pattern> supportedCipherSuites = List.of();

  @JsonProperty
  @JsonPropertyDescription("The cipher suites not to offer.")
  private List<Pattern> excludedCipherSuites = List.of();

  @JsonProperty
  @JsonPropertyDescription("Whether a client certificate that is out of date fails the start.")
  private boolean validateCerts;

  @JsonProperty
  @JsonPropertyDescription("Whether the server's certificate is also checked for revocation.")
  private boolean validatePeers;

  @JsonProperty
  @JsonPropertyDescription("Whether the server's certificate must name its host.")
  private boolean verifyHostname = true;

  private record Loaded(List<ByteBuffer> files, SSLContext context) {}

  private volatile @Nullable Loaded loaded;

  /** The defaults: the JVM's trusted certificates, and no client certificate. */
  public TlsOptions() {}

  /**
   * Reports keys that do not go together, and declares the files. Sluice calls this; a factory need
   * not.
   */
  @Override
  public void check(CheckContext context) {
    files().forEach(context::readsFile);
    if ((certificateFile == null) != (privateKeyFile == null)) {
      context.error("", "needs both \"certificateFile\" and \"privateKeyFile\", or neither");
    }
    if (keyStorePath != null && certificateFile != null) {
      context.error("certificateFile", "cannot be used with keyStorePath; choose one");
    }
    if (trustStorePath != null && caFile != null) {
      context.error("caFile", "cannot be used with trustStorePath; choose one");
    }
    warnWithout(context, "keyStorePath", "keyStorePassword", "keyStoreType", "keyStoreProvider");
    warnWithout(
        context, "trustStorePath", "trustStorePassword", "trustStoreType", "trustStoreProvider");
    if (validateCerts && !context.isSet("certificateFile")) {
      warnWithout(context, "keyStorePath", "validateCerts");
    }
  }

  private List<Path> files() {
    return Stream.of(caFile, certificateFile, privateKeyFile, keyStorePath, trustStorePath)
        .filter(Objects::nonNull)
        .toList();
  }

  private static void warnWithout(CheckContext context, String needed, String... options) {
    for (String option : options) {
      if (context.isSet(option) && !context.isSet(needed)) {
        context.warn(option, "has no effect without \"" + needed + "\"");
      }
    }
  }

  /**
   * Reads the keys and certificates. Call it while building, so that a wrong file fails the start.
   * Each connection also needs {@link #sslParameters}.
   *
   * <p>To use renewed certificates, call it again for each connection. It returns the same object
   * until a file changes. While a renewal is half done it throws, and the last context still works.
   */
  public SSLContext sslContext() throws IOException {
    // Read first, so that a file that changes meanwhile counts as changed at the next call.
    List<ByteBuffer> contents = KeyStores.digests(files());
    Loaded last = loaded;
    if (last == null || !last.files.equals(contents)) {
      last = new Loaded(contents, load(last != null));
      loaded = last;
    }
    return last.context;
  }

  private SSLContext load(boolean renewing) throws IOException {
    try {
      char[] password = requireNonNullElse(keyStorePassword, "").toCharArray();
      KeyStore keys =
          certificateFile != null
              ? KeyStores.identity(certificateFile, requireNonNull(privateKeyFile), password)
              : KeyStores.load(keyStorePath, keyStoreType, keyStoreProvider, keyStorePassword);
      KeyStore trusted =
          caFile != null
              ? KeyStores.trusting(caFile)
              : KeyStores.load(
                  trustStorePath, trustStoreType, trustStoreProvider, trustStorePassword);
      if (renewing && certificateFile != null) {
        KeyStores.checkPair(requireNonNull(keys), password);
      }
      if (validateCerts && keys != null) {
        KeyStores.checkDates(keys);
      }
      KeyManagerFactory keyManagers =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keyManagers.init(keys, password);
      SSLContext ssl =
          jceProvider == null
              ? SSLContext.getInstance("TLS")
              : SSLContext.getInstance("TLS", jceProvider);
      ssl.init(keyManagers.getKeyManagers(), KeyStores.trustManagers(trusted, validatePeers), null);
      return ssl;
    } catch (GeneralSecurityException e) {
      throw new IOException("TLS cannot be set up: " + e, e);
    }
  }

  /**
   * The protocols, the cipher suites and the check of the server's name. Set them on every
   * connection that the context makes; without them, the name is not checked.
   *
   * @throws IOException if the options leave no protocol or no cipher suite
   */
  public SSLParameters sslParameters(SSLContext ssl) throws IOException {
    SSLParameters parameters = ssl.getDefaultSSLParameters();
    SSLParameters possible = ssl.getSupportedSSLParameters();
    parameters.setProtocols(
        choose(
            "protocol",
            parameters.getProtocols(),
            possible.getProtocols(),
            supportedProtocols,
            excludedProtocols));
    parameters.setCipherSuites(
        choose(
            "cipher suite",
            parameters.getCipherSuites(),
            possible.getCipherSuites(),
            supportedCipherSuites,
            excludedCipherSuites));
    parameters.setEndpointIdentificationAlgorithm(verifyHostname ? "HTTPS" : null);
    return parameters;
  }

  /** Whether the server's certificate must name its host. */
  public boolean verifiesHostname() {
    return verifyHostname;
  }

  private static String[] choose(
      String what, String[] usual, String[] possible, List<Pattern> wanted, List<Pattern> unwanted)
      throws IOException {
    String[] chosen =
        Arrays.stream(wanted.isEmpty() ? usual : possible)
            .filter(name -> (wanted.isEmpty() || matches(wanted, name)) && !matches(unwanted, name))
            .toArray(String[]::new);
    if (chosen.length == 0) {
      throw new IOException(
          "no " + what + " is left to offer; this JVM has " + String.join(", ", possible));
    }
    return chosen;
  }

  private static boolean matches(List<Pattern> patterns, String name) {
    return patterns.stream().anyMatch(pattern -> pattern.matcher(name).matches());
  }
}
