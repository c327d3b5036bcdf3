package dev.sluice.internal.spool;

import dev.sluice.spi.Batch;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** One file of a spool, and the format of its entries. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here has a whole array of its own.
final class Segment {
  static final int HEADER = 28;

  /** No spool reaches this number. One beyond it is damage, and would overflow the counts. */
  static final long NUMBERS = 9_000_000_000_000_000_000L;

  private static final int RUN_BYTES = 256 * 1024;
  private static final int MOST_READ = 256 * 1024 * 1024;
  private static final Pattern NAME =
      Pattern.compile("v1-([a-z0-9]+)-([0-8]\\d{18})-(\\p{XDigit}{8})\\.spool");

  final Path file;
  final long first;
  long size;

  /** Goes into each header's checksum, so that no logged text can pass for an entry. */
  private final int salt;

  /** Where the last read ended. */
  private long resumeNumber = -1;

  private long resumeAt;

  private Segment(Path file, long first, int salt) {
    this.file = file;
    this.first = first;
    this.salt = salt;
    size = file.toFile().length();
  }

  static Segment fresh(Path folder, String kind, long first) {
    int salt = UUID.randomUUID().hashCode();
    return new Segment(
        folder.resolve(String.format(Locale.ROOT, "v1-%s-%019d-%08x.spool", kind, first, salt)),
        first,
        salt);
  }

  /** Empty for a file of another kind or version. */
  static Optional<Segment> of(Path file, String kind) {
    Matcher name = NAME.matcher(file.toFile().getName());
    return name.matches() && name.group(1).equals(kind)
        ? Optional.of(
            new Segment(
                file, Long.parseLong(name.group(2)), Integer.parseUnsignedInt(name.group(3), 16)))
        : Optional.empty();
  }

  /** Puts one event of a batch into a buffer. */
  void encode(long number, Batch batch, int index, ByteBuffer out) {
    int at = out.position();
    int length = batch.end(index) - batch.start(index);
    out.putInt(0).putInt(length).putLong(number).putLong(batch.epochMillis(index));
    out.putInt(checksum(batch.bytes(), batch.start(index), length))
        .put(batch.bytes(), batch.start(index), length);
    out.putInt(at, salt ^ checksum(out.array(), at + 4, HEADER - 4));
  }

  /** The number after that of the last sound entry. */
  long scanEnd() throws IOException {
    ByteBuffer all = load(0, MOST_READ);
    long end = first;
    for (Entry entry = nextSound(all); entry != null; entry = nextSound(all)) {
      if (entry.number() < NUMBERS) {
        end = Math.max(end, entry.number() + 1);
      }
    }
    return end;
  }

  /**
   * Sound entries without a gap, from the first that is numbered {@code from} or higher, and all
   * below {@code end}.
   */
  List<Entry> read(long from, long end, int most) throws IOException {
    List<Entry> run =
        from == resumeNumber ? read(resumeAt, 2 * RUN_BYTES, from, end, most) : List.of();
    return !run.isEmpty() && run.get(0).number() == from
        ? run
        : read(0, MOST_READ, from, end, most);
  }

  private List<Entry> read(long offset, int window, long from, long end, int most)
      throws IOException {
    ByteBuffer bytes = load(offset, window);
    List<Entry> run = new ArrayList<>();
    int taken = 0;
    for (Entry entry = nextSound(bytes);
        entry != null && run.size() < most && taken < RUN_BYTES;
        entry = nextSound(bytes)) {
      if (entry.number() >= from && entry.number() < end) {
        if (!run.isEmpty() && entry.number() != resumeNumber) {
          break;
        }
        run.add(entry);
        taken += HEADER + entry.bytes().length;
        resumeNumber = entry.number() + 1;
        resumeAt = offset + bytes.position();
      }
    }
    return run;
  }

  /** Steps over damage byte by byte. The header has its own checksum, which keeps that linear. */
  private @Nullable Entry nextSound(ByteBuffer in) {
    for (int at = in.position(); at <= in.limit() - HEADER; at++) {
      int length = in.getInt(at + 4);
      if (length >= 0
          && length <= in.limit() - HEADER - at
          && in.getInt(at) == (salt ^ checksum(in.array(), at + 4, HEADER - 4))
          && in.getInt(at + 24) == checksum(in.array(), at + HEADER, length)) {
        in.position(at + HEADER + length);
        return new Entry(
            in.getLong(at + 8),
            in.getLong(at + 16),
            Arrays.copyOfRange(in.array(), at + HEADER, in.position()));
      }
    }
    return null;
  }

  private ByteBuffer load(long offset, int window) throws IOException {
    if (Files.notExists(file)) {
      return ByteBuffer.allocate(0);
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] bytes = new byte[(int) Math.max(0, Math.min(window, in.length() - offset))];
      in.seek(offset);
      in.readFully(bytes);
      return ByteBuffer.wrap(bytes);
    }
  }

  static int checksum(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
