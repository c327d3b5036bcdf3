package dev.sluice.simulation;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Lets seeds choose graphs, faults, reloads and flushes, and holds the engine to each {@link Rule}.
 * Without a system property it runs fixed seeds, for a few seconds.
 *
 * <ul>
 *   <li>{@code simulation.minutes} draws fresh seeds for that long.
 *   <li>{@code simulation.seed} repeats one: 20 times, since a seed does not fix how the threads
 *       interleave, or for those minutes.
 *   <li>{@code simulation.without} leaves out each {@link Ingredient} of a list.
 *   <li>{@code simulation.hangSeconds} says how long a standstill must last to count as a hang.
 * </ul>
 */
class SimulationTest {
  private static final int FIXED_SEEDS = 25;
  private static final int REPEATS = 20;

  @TempDir Path dir;

  @BeforeEach
  void forgetEarlierEvents() {
    // What earlier tests logged must not be replayed into the first run's appenders.
    Sluice.start(LoggingConfig.parse("logging: {appenders: []}"), new MetricRegistry()).close();
  }

  @Test
  void noRunBreaksARule() throws IOException, InterruptedException {
    String minutes = System.getProperty("simulation.minutes", "");
    String given = System.getProperty("simulation.seed", "");
    LongStream seeds;
    if (!given.isEmpty()) {
      seeds = LongStream.generate(() -> Long.parseLong(given));
    } else {
      seeds = minutes.isEmpty() ? LongStream.iterate(1, seed -> seed + 1) : new Random().longs();
    }
    if (minutes.isEmpty()) {
      seeds = seeds.limit(given.isEmpty() ? FIXED_SEEDS : REPEATS);
    } else {
      long end = System.nanoTime() + (long) (Double.parseDouble(minutes) * 60e9);
      seeds = seeds.takeWhile(seed -> end - System.nanoTime() > 0);
    }
    int runs = 0;
    for (PrimitiveIterator.OfLong each = seeds.iterator(); each.hasNext(); runs++) {
      simulate(each.nextLong(), runs);
    }
    System.out.println("The simulation passed " + runs + " runs.");
  }

  private void simulate(long seed, int passed) throws IOException, InterruptedException {
    Path folder = Files.createDirectory(dir.resolve("run" + passed));
    Set<Ingredient> ingredients = Ingredient.without(System.getProperty("simulation.without", ""));
    Simulation.Verdict verdict = Simulation.run(seed, ingredients, folder);
    if (!verdict.broken().isEmpty()) {
      throw new AssertionError("After " + passed + " good runs: " + verdict.report());
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
