package dev.sluice.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileOptionsTest extends RollingFixture {
  @Test
  void appendFalseEmptiesTheFileOnceAndNotAtAReload() throws IOException {
    Files.writeString(dir.resolve("out.log"), "old\n");
    startFile("append: false");
    log.info("one");
    sluice.reload(config("appenders: [" + file("out", "append: false, fsync: true") + "]"));
    log.info("two");
    assertThat(output()).isEqualTo("one\ntwo\n");
  }

  @Test
  void appendFalseArchivesWhereItCan() throws IOException {
    existing("app.log", "old\n", "2031-03-04T01:00:00Z");
    startRolling(DAY + ".log", "append: false");
    log.info("new");
    assertFolder("2031-03-04.log=old", "app.log=new");
  }

  @ParameterizedTest
  @CsvSource({"UTF-16, false", "x-UTF-16LE-BOM, true", "UTF-16LE, true", "ISO-8859-1, false"})
  void aByteOrderMarkComesOnceInEachFileAndCountsTowardItsSize(Charset charset, boolean mapped)
      throws IOException {
    int size = "é\né\né\n".getBytes(charset).length;
    for (int run = 0; run < 2; run++) {
      startRolling(
          "%i.log",
          "charset: " + charset + ", memoryMapped: " + mapped + ", maxFileSize: " + (size + 1));
      logAll("é", "é");
      stop();
    }
    assertThat(dir.resolve("logs/1.log")).hasBinaryContent("é\né\né\n".getBytes(charset));
    assertThat(dir.resolve("logs/app.log")).hasBinaryContent("é\n".getBytes(charset));
  }

  @Test
  void onDemandNothingIsMadeBeforeTheFirstEvent() throws IOException {
    startRolling(DAY + ".log", "createOnDemand: true");
    stop();
    assertThat(dir).isEmptyDirectory();
    startRolling(DAY + ".log", "createOnDemand: true");
    log.info("one");
    assertFolder("app.log=one");
  }

  @Test
  void permissionsOwnerAndGroupReachTheArchivesToo() throws IOException {
    PosixFileAttributes own = Files.readAttributes(dir, PosixFileAttributes.class);
    // Only root can give a file away.
    boolean root = own.owner().getName().equals("root");
    String owner = root ? "daemon" : own.owner().getName();
    String group = root ? "daemon" : own.group().getName();
    startRolling(
        "%i.log.gz", "maxFileSize: 2B, permissions: 0660, owner: " + owner + ", group: " + group);
    logAll("a", "b");
    stop();
    for (String name : List.of("app.log", "1.log.gz")) {
      PosixFileAttributes file =
          Files.readAttributes(dir.resolve("logs").resolve(name), PosixFileAttributes.class);
      assertThat(
              List.of(
                  PosixFilePermissions.toString(file.permissions()),
                  file.owner().getName(),
                  file.group().getName()))
          .containsExactly("rw-rw----", owner, group);
    }
    assertThatThrownBy(() -> startFile("owner: no-such-user"))
        .hasMessageContaining("no user or group \"no-such-user\"");
  }

  @Test
  void aMappedFileHasNoPaddingAfterACloseOrAtTheNextStart() throws IOException {
    Files.write(dir.resolve("out.log"), Arrays.copyOf("crashed\ntor".getBytes(UTF_8), 200_000));
    startFile("memoryMapped: true, fsync: true");
    assertThat(dir.resolve("out.log")).hasSize(11);
    String big = "x".repeat(700_000);
    logAll(big, big, "end");
    assertThat(output()).isEqualTo("crashed\ntor\n" + big + "\n" + big + "\nend\n");
  }

  @Test
  void aLevelChangesTheCompression() throws IOException {
    Random random = new Random(2);
    String line =
        random.ints(20_000, 0, 50).mapToObj(n -> "word" + n).collect(Collectors.joining(" "));
    for (int level : new int[] {1, 9}) {
      startRolling(
          "%i.log.gz",
          "maxFileSize: 1KB, index: rising, converters: [{type: gzip, level: " + level + "}]");
      Files.write(dir.resolve("logs/app.log"), new byte[0]);
      logAll(line, "next");
      stop();
      Files.delete(dir.resolve("logs/app.log"));
    }
    assertThat(Files.size(dir.resolve("logs/2.log.gz")))
        .isLessThan(Files.size(dir.resolve("logs/1.log.gz")));
  }

  @Test
  void aContributedCipherWorksOnBytesAsTheyAreWritten() throws Exception {
    FileConverterFactory cipher =
        context ->
            new FileConverter() {
              @Override
              public OutputStream wrap(OutputStream file, String name) {
                return new javax.crypto.CipherOutputStream(file, aes());
              }

              @Override
              public Stage stage() {
                return Stage.WRITE;
              }
            };
    start(
        LoggingConfig.builder()
            .appender(
                Map.of(
                    "type",
                    "file",
                    "currentLogFilename",
                    dir.resolve("app.log"),
                    "archivedLogFilenamePattern",
                    dir + "/%i.log.gz",
                    "maxFileSize",
                    10,
                    "logFormat",
                    "%m%n",
                    "async",
                    false,
                    "converters",
                    List.of(cipher)))
            .build());
    logAll("secret", "more", "yet");
    assertThat(aes().doFinal(Files.readAllBytes(dir.resolve("app.log"))))
        .asString()
        .isEqualTo("more\nyet\n");
    stop();
    try (InputStream archive = new GZIPInputStream(Files.newInputStream(dir.resolve("1.log.gz")))) {
      assertThat(aes().doFinal(archive.readAllBytes())).asString().isEqualTo("secret\n");
    }
  }

  private static javax.crypto.Cipher aes() {
    try {
      javax.crypto.Cipher cipher = javax.crypto.Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(
          javax.crypto.Cipher.ENCRYPT_MODE,
          new javax.crypto.spec.SecretKeySpec(new byte[16], "AES"),
          new javax.crypto.spec.IvParameterSpec(new byte[16]));
      return cipher;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
