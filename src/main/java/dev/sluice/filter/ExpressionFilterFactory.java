package dev.sluice.filter;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.expression.Expression;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotEmpty;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code expression} filter. */
@JsonTypeName("expression")
@JsonClassDescription("Matches events for which a CEL expression is true. It needs `dev.cel:cel`.")
public final class ExpressionFilterFactory extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("The expression, such as `level >= WARN && 'AUDIT' in markers`.")
  @NotEmpty
  private @Nullable String when;

  @Override
  public void check(CheckContext context) {
    Expression.check(context, "when", when);
  }

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    Expression expression = new Expression(requireNonNull(when), context);
    return event ->
        switch (expression.evaluate(event)) {
          case TRUE -> true;
          case FALSE -> false;
          case UNKNOWN -> throw new NoAnswerException();
        };
  }
}
