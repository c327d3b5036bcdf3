package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirstIndexTest extends RollingFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          firstIndex: 0, archivedFileCount: 2                         | 0.log=c 1.log=b
          firstIndex: 5, archivedFileCount: 2                         | 5.log=c 6.log=b
          firstIndex: 5, archivedFileCount: 2, shared: true           | 5.log=c 6.log=b
          firstIndex: 0, index: rising                                | 0.log=a 1.log=b 2.log=c
          firstIndex: 2000, index: rising, retention: {maxFiles: 2}   | 2001.log=b 2002.log=c
          """)
  void countingBeginsThereAndGoesOnAfterEachRestart(String options, String archives)
      throws IOException {
    for (String message : List.of("a", "b", "c", "d")) {
      startRolling("%i.log", "maxFileSize: 2B, " + options);
      log.info(message);
      stop();
    }
    assertFolder((archives + " app.log=d").split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxFileSize: 2B", "rollingPolicies: [daily, {type: size, maxSize: 2B}]"})
  void eachPeriodBeginsThereWithoutAnActiveName(String rolling) throws IOException {
    startWithoutActiveName(DAY + "-%i.log.gz", "async: false, firstIndex: 1, " + rolling);
    logAll("a", "b");
    clock.advance(Duration.ofDays(1));
    logAll("c", "d");
    assertFolder(
        "2031-03-04-1.log.gz=a",
        "2031-03-04-2.log.gz=b",
        "2031-03-05-1.log.gz=c",
        "2031-03-05-2.log=d");
  }

  @Test
  void eachPeriodBeginsThereWithAnActiveName() throws IOException {
    startRolling(DAY + "-%i.log", "async: false, firstIndex: 1, maxFileSize: 2B");
    logAll("a", "b");
    clock.advance(Duration.ofDays(1));
    logAll("c", "d");
    assertFolder("2031-03-04-1.log=a", "2031-03-04-2.log=b", "2031-03-05-1.log=c", "app.log=d");
  }

  @ParameterizedTest
  @CsvSource({"window, 3.log=b", "rising, 4.log=b"})
  void lowerNumbersAreLeftAlone(String index, String kept) throws IOException {
    existing("2.log", "other", "2020-01-01T00:00:00Z");
    startRolling("%i.log", "maxFileSize: 2B, firstIndex: 3, archivedFileCount: 1, index: " + index);
    logAll("a", "b", "c");
    assertFolder("2.log=other", kept, "app.log=c");
    assertThat(status).anyMatch(entry -> entry.contains("2.log alone"));
  }

  @Test
  void aWindowFromZeroIsFinishedAfterACrash() throws IOException {
    existing("1.log", "a", "2031-03-04T01:00:00Z");
    existing("app.log.v1-1-0-7-0.rolled", "b", "2031-03-04T02:00:00Z");
    existing("app.log.v1-2-0-7.rolled", "c", "2031-03-04T03:00:00Z");
    startRolling("%i.log", "maxFileSize: 1MB, firstIndex: 0");
    assertFolder("2.log=a", "1.log=b", "0.log=c", "app.log=");
  }

  @Test
  void itIsIdleWithoutAnIndex() {
    assertThat(
            config(
                    "appenders: [{type: file, archivedLogFilenamePattern: DIR/%d.log, firstIndex:"
                        + " 1}]")
                .warnings())
        .singleElement()
        .asString()
        .contains("has no effect without %i");
  }
}
