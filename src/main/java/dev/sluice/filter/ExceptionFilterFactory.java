package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The {@code exception} filter. */
@JsonTypeName("exception")
@JsonClassDescription("Matches events by the class of their exception.")
public final class ExceptionFilterFactory extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("Classes, with their subclasses, or packages; any exception unless set.")
  @JsonAlias("class")
  private List<String> classes = List.of();

  @JsonProperty
  @JsonPropertyDescription("Whether its causes count too.")
  private boolean causes = true;

  @Override
  public void check(CheckContext context) {
    DottedNames.check(context, "classes", classes);
  }

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    DottedNames wanted = new DottedNames(classes);
    return event ->
        Stream.iterate(event.thrown(), Objects::nonNull, thrown -> causes ? thrown.cause() : null)
            .anyMatch(thrown -> classes.isEmpty() || wanted.coversClass(thrown.type()));
  }
}
