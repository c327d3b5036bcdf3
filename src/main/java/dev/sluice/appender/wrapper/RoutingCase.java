package dev.sluice.appender.wrapper;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.internal.text.expression.Expression;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotEmpty;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One of a routing appender's {@code cases}. */
final class RoutingCase extends WrapperOptions implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("A CEL expression, as in the `expression` filter.")
  @NotEmpty
  private @Nullable String when;

  @Override
  public void check(CheckContext context) {
    checkWrapping(context, false, 1);
    Expression.check(context, "when", when);
  }

  /** Returns what passes an event on if the expression is true, and says whether it has. */
  Predicate<LogEvent> build(BuildContext context) {
    Expression expression = new Expression(requireNonNull(when), context);
    Consumer<LogEvent> next = toAll(context);
    return event -> {
      boolean matches = expression.evaluate(event) == Expression.Answer.TRUE;
      if (matches) {
        next.accept(event);
      }
      return matches;
    };
  }
}
