package dev.sluice.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

/** The manual's cipher. Each file is decrypted in one piece, however many runs have written it. */
class LiveCipherTest extends RollingFixture {
  private static final String KEY = "0123456789abcdef".repeat(4);
  private static final String AES = "converters: [{type: aes, secretKey: '" + KEY + "'}]";

  private LoggingConfig withCipher(String appender) throws IOException {
    return ExampleExtension.withItsTypes(() -> config("appenders: [" + appender + "]"));
  }

  private String decrypted(String name) throws IOException, GeneralSecurityException {
    byte[] bytes = Files.readAllBytes(dir.resolve(name));
    Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
    cipher.init(
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(HexFormat.of().parseHex(KEY), "AES"),
        new IvParameterSpec(Arrays.copyOf(Arrays.copyOf(bytes, 8), 16)));
    return new String(cipher.doFinal(bytes, 8, bytes.length - 8), UTF_8);
  }

  @Test
  void aFileIsCarriedOnAfterARestartAndAReload() throws Exception {
    start(withCipher(file("out", AES)));
    log.info("more than one block of the cipher");
    stop();
    start(withCipher(file("out", AES)));
    log.info("second");
    sluice.reload(withCipher(file("out", AES + ", fsync: true")));
    log.info("third");
    stop();
    assertThat(decrypted("out.log"))
        .isEqualTo("more than one block of the cipher\nsecond\nthird\n");
  }

  @Test
  void aTornHeaderIsCompleted() throws Exception {
    Files.write(dir.resolve("out.log"), new byte[3]);
    start(withCipher(file("out", AES)));
    log.info("whole");
    stop();
    assertThat(decrypted("out.log")).isEqualTo("whole\n");
  }

  @Test
  void aHeaderNeitherFillsAnEmptyFileNorDisplacesTheByteOrderMark() throws Exception {
    LoggingConfig config =
        withCipher(
            "{type: file, logFormat: '%m', charset: UTF-16, rollingPolicies: [startup],"
                + " currentLogFilename: DIR/logs/app.log, archivedLogFilenamePattern:"
                + " DIR/logs/%i.log, "
                + AES
                + "}");
    for (List<String> messages : List.of(List.<String>of(), List.of("a"), List.<String>of())) {
      start(config);
      messages.forEach(log::info);
      stop();
    }
    assertThat(dir.resolve("logs").toFile().list()).containsExactlyInAnyOrder("1.log", "app.log");
    assertThat(dir.resolve("logs/app.log")).isEmptyFile();
    assertThat(decrypted("logs/1.log"))
        .isEqualTo(new String("a".getBytes(StandardCharsets.UTF_16), UTF_8));
  }

  @Test
  void aFileIsCarriedOnAfterAKill() throws Exception {
    String appender = file("out", AES + ", async: false");
    Files.writeString(
        dir.resolve("sluice.yml"), "logging: {appenders: [" + appender.replace("DIR/", "") + "]}");
    List<String> command = ChildJvm.command(dir, CrashTest.Writer.class, "0", "endless");
    command.set(1, command.get(1) + File.pathSeparator + ExampleExtension.jar());
    int confirmed;
    try (ChildJvm child =
        new ChildJvm(
            dir, builder -> builder.redirectOutput(ProcessBuilder.Redirect.PIPE), command)) {
      InputStream confirmations = child.process().getInputStream();
      confirmed = confirmations.readNBytes(777).length;
      child.process().toHandle().destroyForcibly();
      confirmed += confirmations.readAllBytes().length;
    }
    start(withCipher(appender));
    log.info("after");
    stop();
    assertThat(confirmed).isGreaterThanOrEqualTo(777);
    assertThat(decrypted("out.log"))
        .startsWith(
            IntStream.range(0, confirmed)
                .mapToObj(i -> "0 " + i + ";\n")
                .collect(Collectors.joining()))
        .endsWith("after\n");
  }
}
