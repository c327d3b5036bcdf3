package dev.sluice.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class Utf8BufferTest {
  private static final String[] PIECES = {
    "a",
    "plain text, and long enough for the vector loop",
    "é",
    "Ł",
    "世",
    "😀",
    "\ud83d",
    "\ude00",
    "\u007f"
  };

  @Test
  void anyRangeOfAnyTextGivesTheBytesThatTheJdkGives() {
    Random random = new Random(3);
    Utf8Buffer out = new Utf8Buffer();
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    for (int i = 0; i < 20_000; i++) {
      String text =
          Stream.generate(() -> PIECES[random.nextInt(1 + random.nextInt(PIECES.length))])
              .limit(random.nextInt(6))
              .collect(Collectors.joining());
      int end = random.nextInt(text.length() + 1);
      int start = random.nextInt(end + 1);
      out.append(text, start, end);
      expected.writeBytes(text.substring(start, end).getBytes(UTF_8));
    }
    assertThat(Arrays.copyOf(out.reserve(0), out.length())).isEqualTo(expected.toByteArray());
  }
}
