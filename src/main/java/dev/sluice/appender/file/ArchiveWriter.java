package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.FileConverter;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Gives a rolled file's content an archive's name, through the converters if there are any. */
record ArchiveWriter(ArchivePattern pattern, List<FileConverter> converters, Ownership ownership) {
  /**
   * Makes the archive, and deletes the rolled file.
   *
   * @throws FileAlreadyExistsException if the name is taken
   */
  void publish(RolledFile rolled, Path archive) throws IOException {
    if (converters.isEmpty() && takesOwnership(rolled.path())) {
      try {
        ExclusiveMove.move(rolled.path(), archive);
        return;
      } catch (AtomicMoveNotSupportedException otherFileSystem) {
        // Then it is copied.
      }
    }
    Path draft = draftOf(rolled, archive);
    try {
      convert(rolled, draft);
      Files.setLastModifiedTime(draft, Files.getLastModifiedTime(rolled.path()));
      force(draft);
      ownership.applyTo(draft);
      ExclusiveMove.move(draft, archive);
    } finally {
      Files.deleteIfExists(draft);
    }
    try {
      force(requireNonNull(archive.getParent()));
    } catch (IOException notOnThisSystem) {
      // Windows cannot open a folder, and needs no such call.
    }
    Files.delete(rolled.path());
  }

  /** The rolled file of another user's JVM cannot be changed, and is copied instead. */
  private boolean takesOwnership(Path rolled) {
    try {
      ownership.applyTo(rolled);
      return true;
    } catch (IOException notOurs) {
      return false;
    }
  }

  /** Deletes what a crash left of an attempt to publish, by this release or by 0.1.0. */
  void discardDrafts(RolledFile rolled, Path archive) throws IOException {
    if (Files.isDirectory(requireNonNull(archive.getParent()))) {
      Files.deleteIfExists(draftOf(rolled, archive));
      Files.deleteIfExists(archive.resolveSibling("." + archive.getFileName() + ".tmp"));
    }
  }

  /**
   * Whether an archive provably holds a rolled file, byte for byte. A converter whose output
   * differs each time leaves that in doubt, and the file is then archived once more.
   */
  boolean holds(Path archive, RolledFile rolled) throws IOException {
    if (!Files.isRegularFile(archive, LinkOption.NOFOLLOW_LINKS)
        || modified(archive) != modified(rolled.path())) {
      return false;
    } else if (converters.isEmpty()) {
      return Files.mismatch(archive, rolled.path()) < 0;
    } else if (unpacksTo(archive, rolled.path())) {
      return true;
    }
    Path draft = draftOf(rolled, archive);
    try {
      convert(rolled, draft);
      return Files.mismatch(archive, draft) < 0;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** For the JDK's own formats. A zip file holds the time of its making, so no two are alike. */
  private static boolean unpacksTo(Path archive, Path content) throws IOException {
    try (InputStream packed = new FileInputStream(archive.toFile());
        InputStream expected = new FileInputStream(content.toFile());
        InputStream found =
            archive.toString().endsWith(".zip")
                ? new ZipInputStream(packed)
                : new GZIPInputStream(packed)) {
      if (found instanceof ZipInputStream zip && zip.getNextEntry() == null) {
        return false;
      }
      byte[] piece;
      do {
        piece = expected.readNBytes(1 << 16);
        if (!Arrays.equals(piece, found.readNBytes(1 << 16))) {
          return false;
        }
      } while (piece.length > 0);
      return true;
    } catch (ZipException | EOFException otherFormat) {
      return false;
    }
  }

  private void convert(RolledFile rolled, Path draft) throws IOException {
    String content = String.valueOf(pattern.plain().path(rolled.name()).getFileName());
    Files.deleteIfExists(draft);
    try (OutputStream file = ActiveFile.create(draft, ownership.writable());
        OutputStream out =
            Converters.wrap(converters, new BufferedOutputStream(file, 1 << 16), content);
        InputStream in = new FileInputStream(rolled.path().toFile())) {
      in.transferTo(out);
    }
  }

  /** Another process may be aiming at the same archive, so the name holds the rolled file's too. */
  private static Path draftOf(RolledFile rolled, Path archive) {
    return archive.resolveSibling(
        "." + archive.getFileName() + "." + rolled.order() + "-" + rolled.name().pid() + ".tmp");
  }

  private static void force(Path path) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            path, Files.isDirectory(path) ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  /** In whole pairs of seconds, which the coarsest file systems keep. */
  private static long modified(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toMillis() / 2000;
  }
}
