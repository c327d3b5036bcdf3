package dev.sluice.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** The time from the first call of a burst until its last event is in the file. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
public class Burst {
  @Param public Contender contender;

  @Param("TEXT")
  public Contender.Form form;

  @Param("1")
  public int threads;

  @Param("1000000")
  public int events;

  @Param("false")
  public boolean failing;

  @Param("1")
  public int loggers;

  private Workload workload;
  private Logger[] logs;
  private long logged;

  @Setup(Level.Trial)
  public void start() throws IOException {
    workload = new Workload();
    contender.select(form, workload.folder, workload.file);
    logs =
        IntStream.range(0, loggers)
            .mapToObj(n -> LoggerFactory.getLogger(Workload.LOGGER + (n == 0 ? "" : n)))
            .toArray(Logger[]::new);
  }

  @Benchmark
  public void burst() throws IOException, InterruptedException {
    List<Thread> callers =
        IntStream.range(0, threads).mapToObj(n -> new Thread(this::call, "caller-" + n)).toList();
    callers.forEach(Thread::start);
    for (Thread caller : callers) {
      caller.join();
    }
    workload.awaitWritten(logs[0]);
    logged += events / threads * threads;
  }

  private void call() {
    if (form == Contender.Form.JSON) {
      MDC.put("trace", "4bf92f3577b34da6a3ce929d0e0e4736");
      MDC.put("user", "u-17");
    }
    for (int n = events / threads; n > 0; n--) {
      Logger log = logs[n & (loggers - 1)];
      if (failing) {
        workload.error(log, n);
      } else {
        workload.info(log, n);
      }
    }
  }

  @TearDown(Level.Trial)
  public void verify() throws IOException {
    try (Workload done = workload) {
      done.assertWritten(logged);
    }
  }
}
