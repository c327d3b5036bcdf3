package dev.sluice.appender.console;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Level;

/** The {@code console} appender. */
@JsonTypeName("console")
@JsonClassDescription("Writes to standard output or standard error, in UTF-8.")
public final class ConsoleAppenderFactory implements AppenderFactory, Checkable {
  enum Stream {
    STDOUT,
    STDERR,
    SPLIT
  }

  @JsonProperty
  @JsonPropertyDescription(
      "The stream. `split` sends events from `stderrThreshold` up to stderr, and the rest to"
          + " stdout.")
  private Stream target = Stream.STDOUT;

  @JsonProperty
  @JsonPropertyDescription("With `target: split`, the least level that goes to stderr.")
  private Level stderrThreshold = Level.WARN;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether to write to the process's own streams, whatever `System.setOut` and `setErr` do.")
  private boolean direct;

  @Override
  public void check(CheckContext context) {
    // Both streams often lead to one terminal or pipe.
    context.destination("console");
    if (context.isSet("stderrThreshold") && target != Stream.SPLIT) {
      context.error("stderrThreshold", "applies only with \"target: split\"");
    }
  }

  @Override
  public Appender build(BuildContext context) {
    Level toStderr =
        switch (target) {
          case STDOUT -> Level.OFF;
          case STDERR -> Level.ALL;
          case SPLIT -> stderrThreshold;
        };

    if ((toStderr == Level.ALL || Terminals.is(1)) && (toStderr == Level.OFF || Terminals.is(2))) {
      context.setup().markTerminal();
    }
    return new ConsoleAppender(direct, toStderr);
  }
}
