package dev.sluice.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The screen may pass a text on in vain, but must never clear one in which a regex is found. */
class RegexScreenTest {
  private static final String[] ATOMS = {
    "a",
    "b",
    "k",
    "s",
    "1",
    "é",
    "😀",
    "\\?",
    "\\.",
    ".",
    "\\d",
    "\\w",
    "\\W",
    "\\s",
    "[ab]",
    "[^a]",
    "[a-z&&[^b]]",
    "[ -~]",
    "\\p{L}",
    "\\x41",
    "\\u00e9",
    "[é1]"
  };
  private static final String[] REPEATS = {
    "", "", "", "", "?", "*", "+", "+?", "{2}", "{1,3}", "{0,2}", "{2,}", "{2}{2}", "{0}"
  };
  private static final String[] GROUPS = {"(", "(?:", "(?i:", "(?iu:", "(?U:", "(?>", "(?=", "(?!"};
  private static final String[] STARTS = {
    "",
    "",
    "",
    "(?i)",
    "(?iu)",
    "(?U)",
    "(?s)",
    "^",
    "\\b",
    "(?<=a)",
    "(?<=1b){2}",
    "(?<!b)",
    "(?i)(?<=k)"
  };
  private static final String[] LETTERS = {
    "a", "a", "b", "A", "k", "K", "\u212a", "\u017f", "s", "1", "1", "٣", "é", "É", "😀", "\ud83d",
    "?", ".", " ", "\n"
  };

  @Test
  void noMatchIsMissed() {
    Random random = new Random(13);
    int cleared = 0;
    for (int round = 0; round < 1500; round++) {
      List<Pattern> regexes =
          Stream.generate(() -> Pattern.compile(pick(STARTS, random) + sequence(random, 2)))
              .limit(1 + random.nextInt(2))
              .toList();
      RegexScreen screen = new RegexScreen(regexes);
      for (int i = 0; i < 40; i++) {
        String text =
            Stream.generate(() -> pick(LETTERS, random))
                .limit(random.nextInt(8))
                .collect(Collectors.joining());
        if (!mayMatch(screen, text)) {
          cleared++;
          assertThat(regexes).as(text).noneMatch(regex -> regex.matcher(text).find());
        }
      }
    }
    assertThat(cleared).isGreaterThan(10_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\\b\\d{4}([ -]?\\d{4}){3}\\b | 4111 1111-11111111 | order 123456789012345 of 2026-12-21",
        "(?<=password=)\\w+ | password=x | user=ann",
        "(?i)token | TOKEN | заказ",
        "sk_[a-z]{3,} | sk_abcd | sk_ab"
      })
  void ordinaryTextIsCleared(String regex, String found, String ordinary) {
    RegexScreen screen = new RegexScreen(List.of(Pattern.compile(regex)));
    assertThat(List.of(mayMatch(screen, found), mayMatch(screen, ordinary)))
        .containsExactly(true, false);
  }

  @Test
  void aRegexWithTooManyRowsIsStillFound() {
    RegexScreen screen = new RegexScreen(List.of(Pattern.compile("a[ab]{20}c")));
    assertThat(mayMatch(screen, "abaabbbabaaabbabababac")).isTrue();
    assertThat(mayMatch(screen, "abac")).isFalse();
  }

  private static boolean mayMatch(RegexScreen screen, String text) {
    Utf8Buffer bytes = new Utf8Buffer().append(text);
    return screen.mayMatch(bytes.reserve(0), 0, bytes.length()) && screen.mayMatch(text);
  }

  private static String sequence(Random random, int depth) {
    StringBuilder regex = new StringBuilder();
    for (int items = 1 + random.nextInt(3); items > 0; items--) {
      regex.append(
          depth > 0 && random.nextInt(4) == 0
              ? pick(GROUPS, random) + sequence(random, depth - 1) + ")"
              : pick(ATOMS, random));
      regex
          .append(random.nextInt(3) == 0 ? pick(REPEATS, random) : "")
          .append(items > 1 && random.nextInt(8) == 0 ? "|" : "");
    }
    return regex.toString();
  }

  private static String pick(String[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }
}
