package dev.sluice.bench;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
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

/**
 * The time of one call, in runs of 20 with a pause between them, as a service that answers requests
 * makes them.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class Paced {
  @Param public Contender contender;

  @Param("PLAIN")
  public FileKind kind;

  /** The files that Sluice is compared with itself on. */
  public enum FileKind {
    ROLLING,
    PLAIN
  }

  private Workload workload;
  private Logger log;
  private int calls;

  @Setup(Level.Trial)
  public void start() throws IOException {
    workload = new Workload();
    contender.select(Contender.Form.TEXT, workload.folder, workload.file);
    if (kind == FileKind.ROLLING) {
      System.setProperty("sluice.logging.appenders[0].archive", "true");
      System.setProperty(
          "sluice.logging.appenders[0].archivedLogFilenamePattern", workload.file + "-%i.gz");
      System.setProperty("sluice.logging.appenders[0].maxFileSize", "2MiB");
    }
    log = LoggerFactory.getLogger(Workload.LOGGER);
  }

  @Setup(Level.Invocation)
  public void pace() {
    if (++calls % 20 == 0) {
      LockSupport.parkNanos(200_000);
    }
  }

  @Benchmark
  public void call() {
    workload.info(log, calls);
  }

  @TearDown(Level.Trial)
  public void stop() throws IOException {
    workload.close();
  }
}
