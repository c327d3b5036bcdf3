package dev.sluice.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.slf4j.LoggerFactory;

/**
 * The time from a service's first request until the last event of all its threads is in the file.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 10)
@Measurement(iterations = 7)
public class Service {
  private static final int THREADS = 4;

  @Param public Contender contender;

  @Param("TEXT_WITH_MDC")
  public Contender.Form form;

  @Param("false")
  public boolean fluent;

  /** Each thread serves requests until it has logged its share, and so goes over by a few. */
  @Param("400000")
  public int events;

  private final LongAdder logged = new LongAdder();
  private Workload workload;
  private Statements statements;

  @Setup(Level.Trial)
  public void start() throws IOException {
    workload = new Workload();
    contender.select(form, workload.folder, workload.file);
    statements = new Statements(fluent);
  }

  @Benchmark
  public void serve() throws IOException, InterruptedException {
    List<Thread> workers =
        IntStream.range(0, THREADS)
            .mapToObj(n -> new Thread(() -> work(n), "http-worker-" + n))
            .toList();
    workers.forEach(Thread::start);
    for (Thread worker : workers) {
      worker.join();
    }
    workload.awaitWritten(LoggerFactory.getLogger(Workload.LOGGER));
  }

  private void work(int first) {
    int count = 0;
    for (int request = first; count < events / THREADS; request += THREADS) {
      count += statements.serve(request);
    }
    logged.add(count);
  }

  @TearDown(Level.Trial)
  public void verify() throws IOException {
    try (Workload done = workload) {
      done.assertWritten(logged.sum());
    }
  }
}
