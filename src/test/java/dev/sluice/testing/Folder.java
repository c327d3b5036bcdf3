package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipInputStream;

/** Reads log folders, compressed files too. */
public final class Folder {
  private Folder() {}

  /** Every file's text, by its path within the folder. */
  public static SortedMap<String, String> read(Path folder) throws IOException {
    SortedMap<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files.filter(each -> Files.isRegularFile(each, LinkOption.NOFOLLOW_LINKS)).toList()) {
        texts.put(folder.relativize(file).toString(), text(file));
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return texts;
  }

  public static String text(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String name = file.toString();
      if (name.endsWith(".zip")) {
        ZipInputStream zip = new ZipInputStream(in);
        zip.getNextEntry();
        return new String(zip.readAllBytes(), UTF_8);
      }
      boolean compressed = name.matches(".*\\.(gz|bz2|xz|zst)");
      InputStream buffered = new BufferedInputStream(in);
      return new String(
          (compressed
                  ? new org.apache.commons.compress.compressors.CompressorStreamFactory()
                      .createCompressorInputStream(buffered)
                  : buffered)
              .readAllBytes(),
          UTF_8);
    }
  }

  /** Writes a file, gzipped if its name says so, and dates it. */
  public static void write(Path file, String text, String modified) throws IOException {
    Files.createDirectories(file.getParent());
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = file.toString().endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
      out.write(text.getBytes(UTF_8));
    }
    Files.setLastModifiedTime(file, FileTime.from(Instant.parse(modified)));
  }
}
