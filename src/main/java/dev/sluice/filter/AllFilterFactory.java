package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.LogEvent;
import java.util.List;
import java.util.function.Predicate;

/** The {@code all} filter. */
@JsonTypeName("all")
@JsonClassDescription("Matches when all its conditions match.")
public final class AllFilterFactory extends Combination {
  @Override
  Predicate<LogEvent> combine(List<Predicate<LogEvent>> parts) {
    return event -> !someGives(false, parts, event);
  }
}
