package dev.sluice.appender.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.status.StandardStream;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Level;
import java.io.IOException;

/**
 * Writes each run of events for one stream with one call. It never closes the streams, which are
 * not its own.
 */
final class ConsoleAppender implements Appender {
  /**
   * A slow reader shows progress at each write, so writes are kept about as small as a pipe's
   * buffer.
   */
  private static final int MAX_WRITE_BYTES = 16 * 1024;

  private static final byte[] NEWLINE = System.lineSeparator().getBytes(UTF_8);

  private final boolean direct;
  private final Level toStderr;

  /** For each stream, whether a refused write has left it in the middle of a line. */
  private final boolean[] torn = new boolean[StandardStream.values().length];

  ConsoleAppender(boolean direct, Level toStderr) {
    this.direct = direct;
    this.toStderr = toStderr;
  }

  @Override
  public void write(Batch batch) throws IOException {
    int first = 0;
    while (first < batch.size()) {
      boolean isError = batch.level(first).isAtLeast(toStderr);
      int next = first + 1;
      while (next < batch.size()
          && batch.level(next).isAtLeast(toStderr) == isError
          && batch.end(next) - batch.start(first) <= MAX_WRITE_BYTES) {
        next++;
      }
      writeRun(isError ? StandardStream.ERR : StandardStream.OUT, batch, first, next);
      first = next;
    }
  }

  private void writeRun(StandardStream stream, Batch batch, int first, int next)
      throws IOException {
    int side = stream == StandardStream.OUT ? 0 : 1;
    if (torn[side]) {
      send(stream, NEWLINE, 0, NEWLINE.length);
      torn[side] = false;
    }
    int start = batch.start(first);
    long sizeBefore = stream.fileSize();
    try {
      send(stream, batch.bytes(), start, batch.end(next - 1) - start);
    } catch (IOException refused) {
      // A disk that fills up takes a part of a write, and only the file's size tells how much.
      long reached = start + stream.fileSize() - sizeBefore;
      int whole = first;
      while (whole < next && batch.end(whole) <= reached) {
        whole++;
      }
      torn[side] = whole < next && reached > batch.start(whole);
      batch.markWritten(whole);
      throw refused;
    }
    batch.markWritten(next);
  }

  private void send(StandardStream stream, byte[] bytes, int offset, int length)
      throws IOException {
    if (direct) {
      stream.writeOwn(bytes, offset, length);
    } else {
      stream.write(bytes, offset, length);
    }
  }
}
