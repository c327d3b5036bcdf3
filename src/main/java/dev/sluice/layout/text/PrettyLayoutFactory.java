package dev.sluice.layout.text;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;

/** The {@code pretty} layout. */
@JsonTypeName("pretty")
@JsonClassDescription(
    "Aligned and coloured lines for a developer's terminal. Its form may change, so do not parse"
        + " it.")
public final class PrettyLayoutFactory implements LayoutFactory {
  enum Colouring {
    AUTO,
    ALWAYS,
    NEVER
  }

  @JsonProperty
  @JsonPropertyDescription(
      "With `auto`, colours are used on a terminal, unless `NO_COLOR` is set or `TERM` is `dumb`.")
  private Colouring color = Colouring.AUTO;

  @Override
  public Layout build(BuildContext context) {
    boolean welcome =
        requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty()
            && !"dumb".equals(System.getenv("TERM"));
    AppenderSetup setup = context.setup();
    // UTC is only the appender's default, and a developer wants the time on the wall.
    String zone = context.timeZone().getId().equals("UTC") ? "" : ",%dwTimeZone";
    return new PrettyLayout(
        PatternCompiler.fragment("%d{HH:mm:ss.SSS" + zone + "}", context),
        PatternCompiler.fragment(
            "%-"
                + PrettyLayout.LOGGER_WIDTH
                + "."
                + PrettyLayout.LOGGER_WIDTH
                + "logger{"
                + PrettyLayout.LOGGER_WIDTH
                + "}",
            context),
        () ->
            color == Colouring.ALWAYS
                || (color == Colouring.AUTO && welcome && setup.isTerminal()));
  }
}
