package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.LogEvent;
import java.util.List;
import java.util.function.Predicate;

/** The {@code any} filter. */
@JsonTypeName("any")
@JsonClassDescription("Matches when any of its conditions matches.")
public final class AnyFilterFactory extends Combination {
  @Override
  Predicate<LogEvent> combine(List<Predicate<LogEvent>> parts) {
    return event -> someGives(true, parts, event);
  }
}
