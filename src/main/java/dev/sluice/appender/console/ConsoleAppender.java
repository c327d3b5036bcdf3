package dev.sluice.appender.console;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Supplier;

/**
 * Writes each run of events for one stream with one call. It never closes the streams, which are
 * not its own.
 */
record ConsoleAppender(Supplier<OutputStream> out, Supplier<OutputStream> err, Level toStderr)
    implements Appender {
  /**
   * A slow reader shows progress at each write, so writes are kept about as small as a pipe's
   * buffer.
   */
  private static final int MAX_WRITE_BYTES = 16 * 1024;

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
      OutputStream stream = isError ? err.get() : out.get();
      stream.write(batch.bytes(), batch.start(first), batch.end(next - 1) - batch.start(first));
      // A PrintStream hides its exceptions; this call flushes it and owns up.
      if (stream instanceof PrintStream printer && printer.checkError()) {
        throw new IOException(
            (isError ? "standard error" : "standard output") + " is closed or broken");
      }
      batch.markWritten(next);
      first = next;
    }
  }
}
