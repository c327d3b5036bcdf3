package dev.sluice.bench;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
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
  private boolean ours;
  private long logged;

  @Setup(org.openjdk.jmh.annotations.Level.Trial)
  public void start() throws IOException {
    workload = new Workload();
    contender.select(Contender.Form.CALLER, workload.folder, workload.file);
    ours = contender == Contender.SLUICE;
    LoggerFactory.getLogger(Workload.LOGGER).info("started");
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  @Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  public void disabled() {
    if (ours) {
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
      if (ours) {
        dev.sluice.Log.info("invoice {} was sent to {}", n, contender);
      } else {
        org.tinylog.Logger.info("invoice {} was sent to {}", n, contender);
      }
    }
  }

  @TearDown(org.openjdk.jmh.annotations.Level.Trial)
  public void verify() throws IOException {
    try (Workload done = workload) {
      done.assertWritten(logged);
    }
  }
}
