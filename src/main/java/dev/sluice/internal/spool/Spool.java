package dev.sluice.internal.spool;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.Batch;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A queue of events in files, with a cap. One thread at a time. */
public final class Spool implements Closeable {
  private static final int MOST_SEGMENT_BYTES = 4 << 20;

  /** Hears of the events that leave undelivered. */
  public interface Losses {
    /** The cap has pushed out the oldest. */
    void forcedOut(long count);

    /** Their files are damaged or gone. */
    void damaged(long count);
  }

  private final SpoolFolder folder;
  private final String kind;
  private long maxBytes;
  private final Losses losses;
  private final List<Segment> segments = new ArrayList<>();
  private final List<Path> foreign = new ArrayList<>();
  private final RandomAccessFile cursorFile;

  /**
   * The last segment, while it is written. None is continued after a start or a fault, so a torn
   * tail stays the tail.
   */
  private @Nullable RandomAccessFile out;

  private long delivered;
  private long written;

  /**
   * Opens what is there. {@code kind} names the form of the events' bytes; files of another kind
   * are left alone.
   */
  public Spool(SpoolFolder folder, String kind, long maxBytes, Losses losses) throws IOException {
    this.folder = folder;
    this.kind = kind;
    this.maxBytes = maxBytes;
    this.losses = losses;
    folder.enter();
    try (Stream<Path> files = Files.list(folder.path())) {
      files
          .filter(file -> file.toString().endsWith(".spool"))
          .sorted()
          .forEach(
              file ->
                  Segment.of(file, kind).ifPresentOrElse(segments::add, () -> foreign.add(file)));
      written = segments.isEmpty() ? 0 : last().scanEnd();
      cursorFile = folder.open("v1-" + kind + ".cursor");
      Cursor cursor =
          Cursor.read(cursorFile)
              .orElse(new Cursor(segments.isEmpty() ? 0 : segments.get(0).first, 0));
      delivered = cursor.delivered();
      written = Math.max(written, cursor.written());
    } catch (IOException | RuntimeException e) {
      folder.leave();
      throw e;
    }
  }

  /** Spool files that this one cannot deliver. */
  public List<Path> foreign() {
    return foreign;
  }

  /** Changes the cap, which takes effect with the next events. */
  public void setMaxBytes(long bytes) {
    maxBytes = bytes;
  }

  /** The number that the next event gets. */
  public long end() {
    return written;
  }

  /** How many events wait. */
  public long depth() {
    return written - delivered;
  }

  /**
   * Stores the events, and marks them in the batch.
   *
   * @param mayForceOut whether the oldest make room; if not, a full spool throws
   */
  public void append(Batch batch, boolean mayForceOut) throws IOException {
    long segmentBytes = Math.min(MOST_SEGMENT_BYTES, maxBytes / 8);
    ByteBuffer buffer =
        ByteBuffer.allocate(
            batch.end(batch.size() - 1) - batch.start(0) + batch.size() * Segment.HEADER);
    for (int index = 0; index < batch.size(); ) {
      if (out == null || last().size >= segmentBytes || Files.notExists(last().file)) {
        beginSegment();
      }
      buffer.clear();
      int count = 0;
      for (; index < batch.size() && last().size + buffer.position() < segmentBytes; index++) {
        if (batch.end(index) - batch.start(index) > maxBytes / 2) {
          batch.reject(index, new IOException("it is larger than half the spool's maxSize"));
        } else {
          last().encode(written + count++, batch, index, buffer);
        }
      }
      makeRoom(buffer.position(), mayForceOut);
      store(buffer);
      written += count;

      batch.markWritten(index);
    }
  }

  private void beginSegment() throws IOException {
    endSegment();
    if (!segments.isEmpty() && last().first == written) {
      Files.deleteIfExists(segments.remove(segments.size() - 1).file);
    }
    Segment segment = Segment.fresh(folder.path(), kind, written);
    out = folder.open(segment.file.toFile().getName());
    segments.add(segment);
  }

  private void endSegment() throws IOException {
    try (RandomAccessFile ending = out) {
      out = null;
      if (ending != null) {
        ending.getFD().sync();
      }
    }
  }

  private void store(ByteBuffer buffer) throws IOException {
    try {
      requireNonNull(out).write(buffer.array(), buffer.arrayOffset(), buffer.position());
      last().size += buffer.position();
    } catch (IOException e) {
      endSegment();
      throw e;
    }
  }

  private void makeRoom(int bytes, boolean mayForceOut) throws IOException {
    deleteDelivered();
    while (segments.size() > 1
        && segments.stream().mapToLong(segment -> segment.size).sum() + bytes > maxBytes) {
      if (!mayForceOut) {
        throw new IOException("it has reached its maxSize");
      }
      losses.forcedOut(advanceTo(segments.get(1).first));
      deleteDelivered();
    }
  }

  /**
   * The oldest events, which stay until {@link #advanceTo} passes them; none if the spool is empty.
   */
  public List<Entry> peek(int most) throws IOException {
    while (depth() > 0) {
      deleteDelivered();
      long end = segments.size() > 1 ? segments.get(1).first : written;
      List<Entry> run = segments.isEmpty() ? List.of() : segments.get(0).read(delivered, end, most);
      long skipped = advanceTo(run.isEmpty() ? end : run.get(0).number());
      if (skipped > 0) {
        losses.damaged(skipped);
        endSegment();
      }
      if (!run.isEmpty()) {
        return run;
      }
    }
    return List.of();
  }

  /** The event that has so many before it; none if that is damaged or gone. */
  public List<Entry> sample(long index) throws IOException {
    long number = delivered + index;
    for (int i = segments.size() - 1; i >= 0 && number < written; i--) {
      if (segments.get(i).first <= number) {
        return segments.get(i).read(number, number + 1, 1);
      }
    }
    return List.of();
  }

  /** Lets go of the events below this number, and returns how many of them were still there. */
  public long advanceTo(long number) {
    long passed = Math.max(0, number - delivered);
    delivered += passed;
    return passed;
  }

  /** Makes the progress last beyond this process, and frees the disk. */
  public void save() throws IOException {
    new Cursor(delivered, written).write(cursorFile);
    deleteDelivered();
  }

  private void deleteDelivered() throws IOException {
    while (segments.size() > 1
        ? segments.get(1).first <= delivered
        : !segments.isEmpty() && out == null && depth() == 0) {
      // First the cursor, or the next start would take the missing file for damage.
      new Cursor(delivered, written).write(cursorFile);
      Files.deleteIfExists(segments.remove(0).file);
    }
  }

  private Segment last() {
    return segments.get(segments.size() - 1);
  }

  @Override
  public void close() throws IOException {
    try (cursorFile) {
      endSegment();
      save();
    } finally {
      folder.leave();
    }
  }
}
