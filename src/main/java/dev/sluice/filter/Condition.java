package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A filter that tests one thing about an event, and lets the config say what follows from either
 * answer.
 */
abstract class Condition implements FilterFactory {
  @JsonProperty
  @JsonPropertyDescription("The decision for an event that matches.")
  private Decision onMatch = Decision.NEUTRAL;

  @JsonProperty
  @JsonPropertyDescription(
      "The decision for one that does not: `deny` while `onMatch` is `neutral`, and otherwise"
          + " `neutral`.")
  private @Nullable Decision onMismatch;

  abstract Predicate<LogEvent> test(BuildContext context);

  /** Builds the filter. */
  @Override
  public Filter build(BuildContext context) {
    return decideBy(test(context), false);
  }

  final boolean hasOwnDecisions() {
    return onMatch != Decision.NEUTRAL || onMismatch != null;
  }

  final Filter decideBy(Predicate<LogEvent> test, boolean stateful) {
    return new Test(
        test,
        onMatch,
        onMismatch != null
            ? onMismatch
            : onMatch == Decision.NEUTRAL ? Decision.DENY : Decision.NEUTRAL,
        stateful);
  }

  /** A built condition. */
  record Test(
      Predicate<LogEvent> matches, Decision onMatch, Decision onMismatch, boolean isStateful)
      implements Filter {
    @Override
    public Decision decide(LogEvent event) {
      try {
        return matches.test(event) ? onMatch : onMismatch;
      } catch (NoAnswerException reported) {
        return Decision.NEUTRAL;
      }
    }

    @Override
    public Level acceptsFrom() {
      return onMatch == Decision.ACCEPT || onMismatch == Decision.ACCEPT ? Level.ALL : Level.OFF;
    }
  }
}
