package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.slf4j.Logger;

/** The log calls that all the benchmarks make, and the folder that they write in. */
final class Workload implements AutoCloseable {
  static final String LOGGER = "com.example.billing.InvoiceService";

  private static final int VARIETY = 512;
  static final String EVENT = " was sent to ";

  final Path folder = Files.createTempDirectory("sluice-bench");
  final Path file = folder.resolve("bench.log");
  private final Long[] invoices =
      LongStream.range(0, VARIETY).mapToObj(n -> 7_000_000 + n * 113).toArray(Long[]::new);
  private final String[] customers =
      IntStream.range(0, VARIETY).mapToObj(n -> "customer-" + n * 4099).toArray(String[]::new);
  private final Exception[] failures =
      IntStream.range(0, 32).mapToObj(n -> failureAt(8 + n / 2)).toArray(Exception[]::new);
  private int fences;

  Workload() throws IOException {}

  static Exception failureAt(int depth) {
    return depth == 0
        ? new IllegalStateException("not delivered", new IOException("refused"))
        : failureAt(depth - 1);
  }

  void info(Logger log, int n) {
    log.info("invoice {} was sent to {}", invoices[n % VARIETY], customers[n % VARIETY]);
  }

  void error(Logger log, int n) {
    log.error(
        "invoice {} was sent to nobody", invoices[n % VARIETY], failures[n % failures.length]);
  }

  /**
   * Returns when all that was logged is in the file. Long lines push it out of a buffer that waits
   * to be full.
   */
  void awaitWritten(Logger log) throws IOException {
    String fence = "fence " + ++fences + " " + ".".repeat(8000);
    byte[] tail = new byte[20_000];
    for (int tries = 0; !new String(tail, ISO_8859_1).contains("fence " + fences + " "); tries++) {
      if (tries < 40) {
        log.warn(fence);
      }
      LockSupport.parkNanos(100_000);
      try (RandomAccessFile reader = new RandomAccessFile(file.toFile(), "r")) {
        reader.seek(Math.max(0, reader.length() - tail.length));
        reader.read(tail);
      }
    }
  }

  /** Fails the run if an event was lost. */
  void assertWritten(long events) throws IOException {
    try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
      long found = lines.filter(line -> line.contains(EVENT)).count();
      if (found != events) {
        throw new IllegalStateException(found + " of " + events + " events are in the file");
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(each -> each.toFile().delete());
    }
  }
}
