package dev.sluice.convert.internal.log4j1;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimpleDateTest {
  @Test
  void anExactFormatWritesWhatSimpleDateFormatWrites() {
    Random random = new Random(1);
    String letters = "yYMLwWDdEaHkKhmsSZX";
    String[] texts = {"-", " ", "'T'", "''", "' o''clock'", "[", "}", "#", ",", "年", "'1a'"};
    for (int i = 0; i < 3000; i++) {
      StringBuilder format = new StringBuilder();
      for (int part = random.nextInt(4); part >= 0; part--) {
        char letter = letters.charAt(random.nextInt(letters.length()));
        format
            .append(String.valueOf(letter).repeat(1 + random.nextInt(letter == 'X' ? 3 : 5)))
            .append(texts[random.nextInt(texts.length)]);
      }
      SimpleDate date = SimpleDate.parse(format.toString());
      Instant time = Instant.ofEpochMilli(random.nextLong(1_000_000_000_000L, 3_000_000_000_000L));
      SimpleDateFormat original = new SimpleDateFormat(format.toString(), Locale.US);
      original.setTimeZone(TimeZone.getTimeZone("Europe/Berlin"));

      if (date.isExact()) {
        assertThat(
                DateTimeFormatter.ofPattern(date.format(), Locale.US)
                    .format(time.atZone(ZoneId.of("Europe/Berlin"))))
            .as(format.toString())
            .isEqualTo(original.format(Date.from(time)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"yyyy-MM-ddTHH", "'open", "XXXX"})
  void aMalformedFormatIsNone(String format) {
    assertThat(SimpleDate.parse(format)).isNull();
  }
}
