package dev.sluice.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tinylog.core.LogEntry;
import org.tinylog.pattern.FormatPatternParser;
import org.tinylog.runtime.PreciseTimestamp;
import org.tinylog.runtime.RuntimeProvider;

class UptimeTest extends PatternFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "HH:mm:ss.SSS",
        "d'd' H'h' m''s",
        "ss.SSSSSS",
        "mm",
        "S",
        "dd s.SSSSSSSSSS",
        "H o'clock"
      })
  void writesWhatTinylogWrites(String format) {
    startPattern("%uptime{" + format + "}");
    Random random = new Random(15);
    for (int i = 0; i < 50; i++) {
      long millis = random.nextLong(1L << random.nextInt(35));
      Instant now =
          RuntimeProvider.getStartTime()
              .toInstant()
              .plusMillis(millis)
              .plusNanos(random.nextInt(1_000_000));
      clock.set(now.toString());
      log.info("");
      var time = new PreciseTimestamp(now.toEpochMilli(), now.getNano() % 1_000_000);
      StringBuilder expected = new StringBuilder();
      new FormatPatternParser(null)
          .parse("{uptime: " + format + "}")
          .render(
              new LogEntry(time, null, null, null, null, null, -1, null, null, "", null), expected);
      assertThat(written()).isEqualTo(expected.toString());
    }
  }

  @Test
  void withoutAFormatHoursRunPastADay() {
    startPattern("%uptime");
    clock.set(
        RuntimeProvider.getStartTime()
            .toInstant()
            .plus(Duration.parse("PT123H4M5.006S"))
            .toString());
    log.info("");
    assertThat(written()).isEqualTo("123:04:05.006");
  }
}
