package dev.sluice.appender.remote.internal.database;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.CheckContext;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of an INSERT statement, which may hold an expression in place of a bound value. */
public final class TableColumn extends Column {
  @JsonProperty
  @JsonPropertyDescription(
      "In place of `pattern`, an expression that goes into the statement as it is written, such as"
          + " a sequence's next value or a constant in quotes.")
  private @Nullable String literal;

  @Override
  public void check(CheckContext context) {
    Table.checkName(context, "name", name());
    if (literal == null) {
      super.check(context);
    } else if (literal.isBlank()) {
      context.error("literal", "must not be empty");
    } else {
      Stream.of("pattern", "type", "maxLength")
          .filter(context::isSet)
          .forEach(option -> context.error(option, "cannot be used with literal; choose one"));
    }
  }

  boolean bindsValue() {
    return literal == null;
  }

  String expression() {
    return requireNonNullElse(literal, "?");
  }
}
