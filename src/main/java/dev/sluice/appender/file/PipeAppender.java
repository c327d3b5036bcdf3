package dev.sluice.appender.file;

import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes to a named pipe. Opening one waits for a reader, so that is done in the background, and
 * the destination is down until there is one.
 */
final class PipeAppender implements Appender {
  private static final long FIRST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Path path;
  private final FileSettings settings;
  private @Nullable CompletableFuture<OutputStream> opening;
  private long openingSince;

  PipeAppender(Path path, FileSettings settings) {
    this.path = path;
    this.settings = settings;
  }

  @Override
  public void open() {
    if (!settings.onDemand()) {
      var unused = opening();
    }
  }

  private CompletableFuture<OutputStream> opening() {
    if (opening == null) {
      openingSince = System.nanoTime();
      opening = CompletableFuture.supplyAsync(this::connect, Background::run);
    }
    return opening;
  }

  private OutputStream connect() {
    try {
      OutputStream out =
          Converters.wrap(
              settings.converters(),
              new FileOutputStream(path.toFile(), true),
              String.valueOf(path.getFileName()));
      out.write(settings.encoding().preamble());
      return out;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void write(Batch events) throws IOException {
    CompletableFuture<OutputStream> stream = opening();
    if (!stream.isDone()
        && !Waits.until(stream::isDone, openingSince + FIRST_WAIT_NANOS - System.nanoTime())) {
      throw new DestinationDownException("the pipe " + path + " has no reader", null);
    }
    Batch batch = settings.encoding().convert(events);
    try {
      OutputStream out = stream.join();
      // Line by line, so that a reader that goes takes at most the end of one with it.
      for (int i = 0; i < batch.size(); i++) {
        out.write(batch.bytes(), batch.start(i), batch.end(i) - batch.start(i));
        out.flush();
        batch.markWritten(i + 1);
      }
    } catch (IOException | CompletionException e) {
      close();
      throw new DestinationDownException("cannot write to the pipe " + path, e);
    }
  }

  @Override
  public void close() {
    CompletableFuture<OutputStream> stream = opening;
    opening = null;
    // An open for reading and writing never waits, and ends the one that does.
    try (Closeable reader =
        stream == null || stream.isDone() || !Files.exists(path)
            ? null
            : new RandomAccessFile(path.toFile(), "rw")) {
      if (stream != null && Waits.until(stream::isDone, FIRST_WAIT_NANOS)) {
        stream.join().close();
      }
    } catch (IOException | CompletionException readerIsGone) {
      // Every event has been flushed, or counted.
    }
  }
}
