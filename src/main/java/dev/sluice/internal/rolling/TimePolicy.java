package dev.sluice.internal.rolling;

import dev.sluice.spi.RollingPolicy;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rolls at the times that a function gives: for any moment, the next one after it. */
public record TimePolicy(Function<Instant, @Nullable Instant> next) implements RollingPolicy {
  @Override
  public @Nullable Instant nextRoll(Instant since) {
    return next.apply(since);
  }
}
