package dev.sluice.config.internal.claims;

import java.util.List;
import java.util.regex.Pattern;

/** A regex of the few constructs that {@code CheckContext.claimNames} allows. */
sealed interface Expression {
  /** One character. */
  record Literal(char value) implements Expression {}

  /** Any one character that a class such as {@code [0-9]} matches. */
  record CharacterClass(Pattern regex) implements Expression {}

  record Sequence(List<Expression> parts) implements Expression {}

  record Choice(List<Expression> alternatives) implements Expression {}

  /** {@code most} is negative for no limit. */
  record Repetition(Expression part, int least, int most) implements Expression {}
}
