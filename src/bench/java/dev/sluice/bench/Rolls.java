package dev.sluice.bench;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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

/** One roll in a full folder, from the call until the oldest archive has been deleted. */
@State(Scope.Benchmark)
public class Rolls {
  @Param({"100000", "1000"})
  public int archives;

  private Path folder;
  private Sluice sluice;
  private int oldest = 1;

  @Setup(Level.Trial)
  public void fill() throws IOException {
    System.setProperty("slf4j.provider", "dev.sluice.slf4j.SluiceServiceProvider");
    folder = Files.createTempDirectory("rolls");
    for (int i = 1; i <= archives; i++) {
      Files.createFile(folder.resolve(i + ".log"));
    }
    Files.writeString(folder.resolve("app.log"), "first\n");
    String config =
        """
        logging:
          appenders:
            - type: file
              async: false
              currentLogFilename: DIR/app.log
              archivedLogFilenamePattern: DIR/%i.log
              index: rising
              maxFileSize: 1B
              archivedFileCount: COUNT
        """;
    sluice =
        Sluice.start(
            LoggingConfig.parse(
                config.replace("COUNT", "" + archives).replace("DIR", folder.toString())),
            new MetricRegistry());
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  @Warmup(iterations = 300)
  @Measurement(iterations = 300)
  public void roll() {
    LoggerFactory.getLogger(Workload.LOGGER).info("a line that needs a new file");
    Path pruned = folder.resolve(oldest++ + ".log");
    while (Files.exists(pruned)) {
      Thread.onSpinWait();
    }
  }

  @TearDown(Level.Trial)
  public void empty() throws IOException {
    sluice.close();
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> file.toFile().delete());
    }
    Files.delete(folder);
  }
}
