package dev.sluice.layout.pattern;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.internal.text.ControlCharacters;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The {@code pattern} layout, for which an appender's {@code logFormat} is short. */
@JsonTypeName("pattern")
@JsonClassDescription(
    "Text in Logback's pattern language. An appender's `logFormat` is short for it.")
public final class PatternLayoutFactory implements LayoutFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("The pattern. The default is Dropwizard's.")
  private String pattern = "%-5p [%d{ISO8601,%dwTimeZone}] %c: %m%n%dwREx";

  @JsonProperty
  @JsonPropertyDescription("The language of dates' names; the JVM's unless set.")
  private @Nullable Locale locale;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether line breaks and control characters in logged text are spelt out, as `\\n"
          + "`, so that no message can forge a line.")
  private boolean escape;

  @Override
  public void check(CheckContext context) {
    PatternCompiler.check(context, "pattern", pattern);
  }

  @Override
  public Layout build(BuildContext context) {
    Layout line =
        PatternCompiler.line(pattern, requireNonNullElse(locale, Locale.getDefault()), context);
    return escape ? (event, out) -> line.encode(ControlCharacters.escapeAll(event), out) : line;
  }
}
