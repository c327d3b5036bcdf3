package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every fuzz target on its seeds, without Jazzer, so that neither can fall out of date. */
class FuzzSeedsTest extends LoggingFixture {
  static Stream<Arguments> seeds() {
    return FuzzTarget.ALL.entrySet().stream()
        .flatMap(
            target ->
                target.getValue().seeds().stream()
                    .map(seed -> Arguments.of(target.getKey(), seed)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTargetHolds(String target, String seed) throws IOException {
    FuzzTarget.ALL.get(target).run(seed.getBytes(UTF_8), dir);
  }
}
