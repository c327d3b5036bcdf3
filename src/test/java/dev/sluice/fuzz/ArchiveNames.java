package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.SettableClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Whatever the files beside its archives are called, an appender rolls and loses no event. */
final class ArchiveNames implements FuzzTarget {
  private static final List<String> PATTERNS =
      List.of("a-%i.log", "b-%d.%i.log.gz", "c-%d{yyyyMMddHH}-%i", "d-%pid-%d{dd-MMM-yy}.%i");

  @Override
  public List<String> seeds() {
    return List.of(
        "a-1.log/a-2147483647.log/a-007.log",
        "b-2031-03-04.0.log.gz/b-2031-02-30.1.log/b-+999999999-12-31.1.log.gz",
        "c-2031030405-1/c-0000010100-99999999999",
        "d-1-04-Mar-31.2");
  }

  @Override
  public void run(byte[] input, Path folder) throws IOException {
    for (String name : new String(input, US_ASCII).split("/")) {
      if (name.matches("[a-d][\\w+. -]{0,100}")) {
        Files.writeString(folder.resolve(name), "old\n");
      }
    }
    String pattern =
        PATTERNS.get(input.length == 0 ? 0 : Math.floorMod(input[0] - 'a', PATTERNS.size()));
    LoggingConfig config =
        LoggingConfig.builder()
            .appender(
                Map.of(
                    "type",
                    "file",
                    "async",
                    false,
                    "logFormat",
                    "%m%n",
                    "maxFileSize",
                    "8B",
                    "archivedFileCount",
                    2,
                    "currentLogFilename",
                    folder + "/live.log",
                    "archivedLogFilenamePattern",
                    folder + "/" + pattern))
            .build();
    MetricRegistry metrics = new MetricRegistry();
    try (Sluice sluice = Sluice.start(config, metrics, new SettableClock("2031-03-04T05:06:07Z"))) {
      LoggerFactory.getLogger("shop").info("the first");
      LoggerFactory.getLogger("shop").info("the second");
    }
    assertThat(metrics.counter("sluice.appender.file.written").getCount()).isEqualTo(2);
    assertThat(Files.readString(folder.resolve("live.log"))).isEqualTo("the second\n");
  }
}
