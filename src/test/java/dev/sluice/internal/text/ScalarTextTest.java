package dev.sluice.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ScalarTextTest {
  @Test
  void everyValueReadsAsItsToString() {
    Random random = new Random(7);
    List<Object> values =
        new ArrayList<>(
            List.of(
                0.0,
                -0.0,
                0.001,
                0.0009,
                0.002,
                1e7,
                9999999.999,
                Double.NaN,
                Double.NEGATIVE_INFINITY,
                Double.MIN_VALUE,
                0.1 + 0.2,
                1.5f,
                Long.MIN_VALUE,
                Integer.MIN_VALUE,
                new UUID(0, -1),
                true));
    for (int i = 0; i < 50_000; i++) {
      long digits = random.nextLong() >> (26 + random.nextInt(38));
      values.addAll(
          List.of(
              digits / Math.pow(10, random.nextInt(6)),
              random.nextDouble(),
              digits,
              new UUID(random.nextLong(), digits)));
    }
    assertThat(values.stream().filter(value -> !written(value).equals("<" + value))).isEmpty();
  }

  private static String written(Object value) {
    Utf8Buffer out = new Utf8Buffer().append('<');
    ScalarText.appendAny(value, out);
    return out.toString();
  }
}
