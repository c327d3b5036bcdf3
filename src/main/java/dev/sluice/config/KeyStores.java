package dev.sluice.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.PKIXCertPathChecker;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.CertPathTrustManagerParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Reads keys and certificates. */
final class KeyStores {
  private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  private static final String CLIENT = "client";

  private KeyStores() {}

  /** Tells whether files have changed, without keeping a key's text. */
  static List<ByteBuffer> digests(Collection<Path> files) {
    List<ByteBuffer> digests = new ArrayList<>();
    for (Path file : files) {
      try {
        digests.add(ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(read(file))));
      } catch (IOException | GeneralSecurityException toldByLoading) {
        digests.add(ByteBuffer.allocate(0));
      }
    }
    return digests;
  }

  static @Nullable KeyStore load(
      @Nullable Path file, String type, @Nullable String provider, @Nullable String password)
      throws IOException, GeneralSecurityException {
    if (file == null) {
      return null;
    }
    KeyStore store =
        provider == null ? KeyStore.getInstance(type) : KeyStore.getInstance(type, provider);
    try (InputStream in = new FileInputStream(file.toFile())) {
      store.load(in, password == null ? null : password.toCharArray());
    } catch (IOException e) {
      throw new IOException("cannot read the store " + file + ": " + e.getMessage(), e);
    }
    if (store.size() == 0) {
      throw new IOException(
          "the store " + file + " shows no certificate; it may need its password");
    }
    return store;
  }

  static KeyStore trusting(Path pem) throws IOException, GeneralSecurityException {
    KeyStore store = empty();
    for (java.security.cert.Certificate certificate : certificates(pem)) {
      store.setCertificateEntry("trusted-" + store.size(), certificate);
    }
    return store;
  }

  static KeyStore identity(Path certificateFile, Path keyFile, char[] password)
      throws IOException, GeneralSecurityException {
    java.security.cert.Certificate[] chain = certificates(certificateFile);
    Matcher key = KEY.matcher(new String(read(keyFile), ISO_8859_1));
    if (!key.find()) {
      throw new IOException(
          keyFile
              + " holds no unencrypted PKCS #8 key; convert it with: openssl pkcs8 -topk8"
              + " -nocrypt");
    }
    KeyStore store = empty();
    java.security.KeyFactory factory =
        java.security.KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm());
    store.setKeyEntry(
        CLIENT,
        factory.generatePrivate(
            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(key.group(1)))),
        password,
        chain);
    return store;
  }

  /** Throws unless the key of an {@link #identity} is the one that its certificate is for. */
  static void checkPair(KeyStore identity, char[] password) throws GeneralSecurityException {
    PrivateKey key = (PrivateKey) identity.getKey(CLIENT, password);
    PublicKey certified = identity.getCertificate(CLIENT).getPublicKey();
    boolean matches;
    if (key instanceof RSAKey ours && certified instanceof RSAKey theirs) {
      matches = ours.getModulus().equals(theirs.getModulus());
    } else {
      Signature signature =
          Signature.getInstance(
              switch (key.getAlgorithm()) {
                case "EC" -> "SHA256withECDSA";
                case "DSA" -> "SHA256withDSA";
                default -> key.getAlgorithm();
              });
      signature.initSign(key);
      signature.update((byte) 0);
      byte[] signed = signature.sign();
      signature.initVerify(certified);
      signature.update((byte) 0);
      matches = signature.verify(signed);
    }
    if (!matches) {
      throw new KeyException("the private key does not belong to the certificate");
    }
  }

  static void checkDates(KeyStore store) throws GeneralSecurityException {
    for (String alias : Collections.list(store.aliases())) {
      if (store.getCertificate(alias) instanceof X509Certificate certificate) {
        certificate.checkValidity();
      }
    }
  }

  static TrustManager[] trustManagers(@Nullable KeyStore trusted, boolean checkRevocation)
      throws GeneralSecurityException {
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(trusted);
    if (!checkRevocation) {
      return factory.getTrustManagers();
    }
    Set<TrustAnchor> anchors =
        Arrays.stream(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers())
            .map(issuer -> new TrustAnchor(issuer, null))
            .collect(Collectors.toSet());
    PKIXBuilderParameters parameters = new PKIXBuilderParameters(anchors, null);
    parameters.addCertPathChecker(
        (PKIXCertPathChecker) CertPathValidator.getInstance("PKIX").getRevocationChecker());
    factory.init(new CertPathTrustManagerParameters(parameters));
    return factory.getTrustManagers();
  }

  private static java.security.cert.Certificate[] certificates(Path pem) throws IOException {
    try {
      java.security.cert.Certificate[] all =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(read(pem)))
              .toArray(new java.security.cert.Certificate[0]);
      if (all.length == 0) {
        throw new IOException(pem + " holds no PEM certificate");
      }
      return all;
    } catch (GeneralSecurityException e) {
      throw new IOException(pem + " holds no PEM certificate: " + e.getMessage(), e);
    }
  }

  private static byte[] read(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return in.readAllBytes();
    }
  }

  private static KeyStore empty() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }
}
