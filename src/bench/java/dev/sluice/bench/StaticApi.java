package dev.sluice.bench;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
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

/** Logging without a logger field: {@link dev.sluice.Log} beside tinylog's own API. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class StaticApi {
  @Param({"SLUICE", "TINYLOG_ASYNC", "TINYLOG_BUFFERED"})
  public Contender contender;

  @Param("100000")
  public int events;

  private Workload workload;

  private long logged;

  /**
   * A constant, so that only the library's call is left to measure. It is read after the back end
   * is chosen.
   */
  private static final class Chosen {
    static final boolean OURS = System.getProperty("slf4j.provider").startsWith("dev.sluice");
  }

  @Setup(Level.Trial)
  public void start() throws IOException {
    workload = new Workload();
    contender.select(Contender.Form.CALLER, workload.folder, workload.file);

    LoggerFactory.getLogger(Workload.LOGGER).info("started");
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  @Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  public void disabled() {
    if (Chosen.OURS) {
      dev.sluice.Log.debug("invoice {} was sent to {}", workload, contender);
    } else {
      org.tinylog.Logger.debug("invoice {} was sent to {}", workload, contender);
    }
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 3)
  @Measurement(iterations = 5)
  public void burst() throws IOException, InterruptedException {
    Thread caller = new Thread(this::call, "caller");
    caller.start();
    caller.join();
    workload.awaitWritten(LoggerFactory.getLogger(Workload.LOGGER));
    logged += events;
  }

  private void call() {
    for (int n = 0; n < events; n++) {
      if (Chosen.OURS) {
        dev.sluice.Log.info("invoice {} was sent to {}", n, contender);
      } else {
        org.tinylog.Logger.info("invoice {} was sent to {}", n, contender);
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
