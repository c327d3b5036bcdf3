package dev.sluice.appender.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A self-signed certificate for one host, made by keytool: as a store and as PEM files. */
record Identity(Path store, Path certificate, Path key, SSLContext context) {
  static final String PASSWORD = "open-sesame";

  static Identity create(Path dir) throws Exception {
    return create(dir, "localhost");
  }

  static Identity create(Path dir, String host) throws Exception {
    // As DER, since keytool spells no name with an underscore.
    String names =
        "30%02x82%02x%s"
            .formatted(
                host.length() + 2, host.length(), HexFormat.of().formatHex(host.getBytes(UTF_8)));
    Path file = dir.resolve("identity.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                "a",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "2.5.29.17=" + names,
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD)
            .start();
    assertThat(keytool.waitFor()).isZero();
    java.security.KeyStore store =
        java.security.KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, PASSWORD.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return new Identity(
        file,
        pem(dir.resolve("cert.pem"), "CERTIFICATE", store.getCertificate("a").getEncoded()),
        pem(
            dir.resolve("key.pem"),
            "PRIVATE KEY",
            store.getKey("a", PASSWORD.toCharArray()).getEncoded()),
        context);
  }

  private static Path pem(Path file, String label, byte[] content) throws IOException {
    return Files.writeString(
        file,
        "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
            .formatted(label, Base64.getMimeEncoder().encodeToString(content)));
  }

  String asPem() {
    return "caFile: %s, certificateFile: %1$s, privateKeyFile: %s".formatted(certificate, key);
  }
}
