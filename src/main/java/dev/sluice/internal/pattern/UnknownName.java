package dev.sluice.internal.pattern;

import dev.sluice.spi.CheckContext;
import java.util.Collection;

/** A mistake in a pattern for which the report can suggest the name that was meant. */
final class UnknownName extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final transient Collection<String> known;

  UnknownName(String message, String name, Collection<String> known) {
    super(message);
    this.name = name;
    this.known = known;
  }

  String withSuggestion(CheckContext context) {
    return getMessage() + context.suggest(name, known);
  }
}
