package dev.sluice.internal.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.PatternConverter;
import java.util.List;

/** A compiled part of a pattern, and how much of an event its text depends on. */
record Step(PatternConverter converter, Vocabulary.Shows shows) {
  static Step text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new Step((event, out) -> out.append(bytes), Vocabulary.Shows.NOTHING);
  }

  static Vocabulary.Shows wider(Vocabulary.Shows one, Vocabulary.Shows other) {
    return one.compareTo(other) >= 0 ? one : other;
  }

  /** One step that takes these in turn. */
  static Step join(List<Step> steps) {
    if (steps.size() == 1) {
      return steps.get(0);
    }
    PatternConverter[] converters = new PatternConverter[steps.size()];
    Vocabulary.Shows shows = Vocabulary.Shows.NOTHING;
    for (int i = 0; i < converters.length; i++) {
      converters[i] = steps.get(i).converter;
      shows = wider(shows, steps.get(i).shows);
    }
    return new Step(
        (event, out) -> {
          for (PatternConverter converter : converters) {
            converter.append(event, out);
          }
        },
        shows);
  }
}
