package dev.sluice.internal.mask;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.text.SafeRegex;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegexMasksTest extends MaskFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[\\w.+-]+@[\\w-]+\\.[\\w.]+",
        "(?i)\\b[A-Z0-9._%+-]+@[A-Z0-9.-]+\\.[A-Z]{2,}\\b",
        "tok_\\w+|\\S+@\\S+",
        "[a-z0-9]+(?:\\.[a-z0-9]+)*@(?:[a-z]+\\.)+[a-z]{2,6}"
      })
  void anOrdinaryRegexGetsThroughLongWords(String regex) {
    List<String> words = List.of("3f9a".repeat(25_000), "ab.".repeat(30_000), "a-b".repeat(30_000));
    List<String> masked =
        masked(
            "[{regex: '" + regex + "'}]",
            words.stream().map(word -> "ann@example.com " + word + " bob@example.com").toList());
    assertThat(masked.equals(words.stream().map(word -> "*** " + word + " ***").toList())).isTrue();
  }

  @Test
  void aMatchThatIsTooDeepForTheStackIsStillReplaced() {
    assertThat(
            masked(
                "[{regex: 'key=\"(?:[^\"\\\\]|\\\\.)*\"'}]",
                List.of("a key=\"" + "b\\\"".repeat(100_000) + "\" c")))
        .containsExactly("a *** c");
  }

  /** The long word makes each search costly, so that the automaton guides the rest of it. */
  @Test
  void aGuidedSearchFindsWhatJavaFinds() {
    Random random = new Random(1);
    for (int i = 0; i < 400; i++) {
      String regex = "z+@|" + regex(random, 2);
      StringBuilder text = new StringBuilder("z".repeat(300));
      random.ints(60, 0, 7).forEach(index -> text.append("abA1 ]é".charAt(index)));
      assertThat(SafeRegex.compile(regex).replaceAll(text.toString(), "<$0>"))
          .as(regex)
          .isEqualTo(text.toString().replaceAll(regex, "<$0>"));
    }
  }

  private static String regex(Random random, int depth) {
    String[] atoms = {
      "a", "b", "\\d", "[^az]", "[]a]", "[a-c&&[^b]]", "\\p{Lu}", "\\x61", "é", " "
    };
    String[] anchors = {"\\b", "$", "(?i)", "(?<=a)", "(?<!b)"};
    String[] groups = {"(", "(?:", "(?i:", "(?>", "(?=", "(?!"};
    String[] repeats = {"", "", "", "?", "*", "+", "+?", "*+", "{2}", "{0,2}"};
    StringBuilder regex = new StringBuilder();
    for (int n = 1 + random.nextInt(3); n > 0; n--) {
      regex.append(random.nextInt(6) == 0 ? anchors[random.nextInt(anchors.length)] : "");
      if (depth > 0 && random.nextInt(3) == 0) {
        regex.append(groups[random.nextInt(groups.length)]).append(regex(random, depth - 1));
        regex.append(random.nextBoolean() ? "|" + regex(random, depth - 1) : "").append(')');
      } else {
        regex.append(atoms[random.nextInt(atoms.length)]);
      }
      regex.append(repeats[random.nextInt(repeats.length)]);
    }
    return regex.toString();
  }
}
