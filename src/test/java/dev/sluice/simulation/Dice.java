package dev.sluice.simulation;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices, for one thread. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Dice for another thread or purpose, whose throws leave these alone. */
  Dice split() {
    return new Dice(random.nextLong());
  }

  boolean percent(double chance) {
    return random.nextDouble(100) < chance;
  }

  /** Both bounds are included. */
  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> T among(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
