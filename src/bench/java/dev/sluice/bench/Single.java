package dev.sluice.bench;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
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

/** Calls that stand alone: a disabled one, and the very first. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Single {
  @Param public Contender contender;

  private Workload workload;

  /**
   * Holds the logger as applications do. It is made when first used, after the back end is chosen.
   */
  private static final class Holder {
    static final Logger LOG = LoggerFactory.getLogger(Workload.LOGGER);
  }

  @Setup(Level.Trial)
  public void choose() throws IOException {
    workload = new Workload();
    contender.select(Contender.Form.TEXT, workload.folder, workload.file);
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  @Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  public void disabled() {
    Holder.LOG.debug("invoice {} was sent to {}", workload, contender);
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  @Fork(5)
  public void startup() {
    workload.info(Holder.LOG, 0);
  }

  @TearDown(Level.Trial)
  public void stop() throws IOException {
    workload.close();
  }
}
