package dev.sluice.filter;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummarisingFiltersTest extends LoggingFixture {
  @Test
  void repeatsAreSummedUpWhenTheWindowEndsThoughNothingMoreIsLogged() {
    startFile("filterFactories: [{type: duplicate, window: 10s}]");
    for (int i = 0; i < 5; i++) {
      log.warn("disk {} is slow", 1);
    }
    log.warn("disk {} is slow", 2);
    clock.advance(Duration.ofSeconds(11));
    eventually(() -> assertThat(lines("out.log")).hasSize(3));
    log.warn("disk {} is slow", 1);
    assertThat(output().lines())
        .containsExactly(
            "disk 1 is slow",
            "disk 2 is slow",
            "Sluice held back 4 repeats of: disk 1 is slow",
            "disk 1 is slow");
  }

  @ParameterizedTest
  @ValueSource(strings = {"filters: [duplicate]", "loggers: {com.example: {filters: [duplicate]}}"})
  void aCloseSumsUpToo(String place) {
    start(place + "\nmasks: [{regex: 'tok_\\w+'}]\nappenders: [" + file("out", "") + "]");
    for (int i = 0; i < 3; i++) {
      if (log.isWarnEnabled()) {
        log.warn("bad tok_1");
      }
    }
    assertThat(output().lines())
        .containsExactly("bad ***", "Sluice held back 2 repeats of: bad ***");
  }

  @Test
  void aBurstPassesAndThenTheRateHolds() {
    startFile("filterFactories: [{type: burst, rate: 2, burst: 3, upTo: WARN}]");
    IntStream.range(0, 10).forEach(n -> log.info("a{}", n));
    log.error("above");
    clock.advance(Duration.ofSeconds(1));
    IntStream.range(0, 10).forEach(n -> log.info("b{}", n));
    assertThat(output().lines())
        .containsExactly(
            "a0", "a1", "a2", "above", "b0", "b1", "Sluice's burst filter held back 15 events");
  }
}
