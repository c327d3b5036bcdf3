package dev.sluice.config.internal.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NameSetTest {
  private static final String[] PIECES = {
    "a", "1", "-", "\\d", "[a1]", "\\Q-a\\E", "\\d{1,2}", "a?", "(?:1|a-)", "(?:-\\d)?", "[a-]+"
  };

  @Test
  void twoSetsMeetExactlyWhenSomeNameMatchesBothRegexes() {
    List<String> names = new ArrayList<>(List.of(""));
    for (int i = 0; names.get(i).length() < 7; i++) {
      for (char c : "a1-".toCharArray()) {
        names.add(names.get(i) + c);
      }
    }
    Random random = new Random(3);
    int meetings = 0;
    for (int round = 0; round < 400; round++) {
      Pattern one = draw(random);
      Pattern other = draw(random);
      Optional<String> common =
          new NameSet(one.pattern()).commonName(new NameSet(other.pattern()), false);
      Predicate<String> inBoth = one.asMatchPredicate().and(other.asMatchPredicate());
      assertThat(common.isPresent() ? inBoth.test(common.get()) : names.stream().noneMatch(inBoth))
          .as(one + " and " + other)
          .isTrue();
      meetings += common.isPresent() ? 1 : 0;
    }
    assertThat(meetings).isBetween(20, 380);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.b", "(a)", "a)", "\\b", "(?:a", "a{2,}"})
  void otherRegexesAreRefused(String regex) {
    assertThatThrownBy(() -> new NameSet(regex)).hasMessageContaining("not supported");
  }

  private static Pattern draw(Random random) {
    return Pattern.compile(
        random
            .ints(1 + random.nextInt(3), 0, PIECES.length)
            .mapToObj(i -> PIECES[i])
            .collect(Collectors.joining()));
  }
}
