package dev.sluice.dropwizard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.Meter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LevelMeterTest {
  @Test
  void aMeterThatIsReadRarelyHasTheRatesOfOneThatIsMarked() {
    AtomicLong seconds = new AtomicLong();
    Meter marked =
        new Meter(
            new com.codahale.metrics.Clock() {
              @Override
              public long getTick() {
                return TimeUnit.SECONDS.toNanos(seconds.get());
              }
            });
    LevelMeter following =
        new LevelMeter(marked::getCount, () -> TimeUnit.SECONDS.toNanos(seconds.get()));
    for (int perSecond : new int[] {10, 200, 0, 30}) {
      for (int i = 0; i < 120; i++) {
        marked.mark(perSecond);
        seconds.incrementAndGet();
      }
      assertThat(following.getOneMinuteRate())
          .isCloseTo(
              marked.getOneMinuteRate(), org.assertj.core.data.Percentage.withPercentage(10));
      assertThat(following.getMeanRate())
          .isEqualTo(marked.getMeanRate(), org.assertj.core.data.Offset.offset(0.001));
    }
  }
}
