package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/**
 * A condition made of others. One of them that is no condition matches whatever it does not deny.
 */
abstract class Combination extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("The conditions. Their own `onMatch` and `onMismatch` are not read.")
  @NotEmpty
  private List<FilterFactory> filters = List.of();

  abstract Predicate<LogEvent> combine(List<Predicate<LogEvent>> parts);

  /** Whether some part gives this answer. One that has none matters only if no other gives it. */
  static boolean someGives(boolean answer, List<Predicate<LogEvent>> parts, LogEvent event) {
    NoAnswerException open = null;
    for (int i = 0; i < parts.size(); i++) {
      try {
        if (parts.get(i).test(event) == answer) {
          return true;
        }
      } catch (NoAnswerException e) {
        open = e;
      }
    }
    if (open != null) {
      throw open;
    }
    return false;
  }

  /** Points out decisions that are not read. */
  @Override
  public final void check(CheckContext context) {
    if (filters.stream()
        .anyMatch(part -> part instanceof Condition condition && condition.hasOwnDecisions())) {
      context.warn(
          "filters",
          "the onMatch and onMismatch of these conditions are not read; set them on this filter");
    }
  }

  @Override
  final Predicate<LogEvent> test(BuildContext context) {
    return ((Test) build(context)).matches();
  }

  /** Builds the filter. */
  @Override
  public final Filter build(BuildContext context) {
    List<Filter> built = filters.stream().map(factory -> factory.build(context)).toList();
    List<Predicate<LogEvent>> parts =
        built.stream()
            .<Predicate<LogEvent>>map(
                filter ->
                    filter instanceof Test test
                        ? test.matches()
                        : event -> filter.decide(event) != Decision.DENY)
            .toList();
    return decideBy(combine(parts), built.stream().anyMatch(Filter::isStateful));
  }
}
