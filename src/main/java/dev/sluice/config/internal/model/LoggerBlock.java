package dev.sluice.config.internal.model;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry of {@code loggers}. */
@ShortForm("level")
@JsonClassDescription("An entry of `loggers`. A level alone is short for `{level: ...}`.")
public final class LoggerBlock {
  enum OwnLevel {
    INHERIT,
    ALL,
    TRACE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    OFF
  }

  @JsonProperty
  @JsonPropertyDescription(
      "As in Dropwizard, the default is INFO and not the parent's level; `inherit` takes that.")
  private OwnLevel level = OwnLevel.INFO;

  @JsonProperty
  @JsonPropertyDescription("Whether its events also go to its ancestors' appenders.")
  private boolean additive = true;

  @JsonProperty
  @JsonPropertyDescription("Its own appenders: each a definition, a name, or `{ref, threshold}`.")
  private List<AppenderReference> appenders = List.of();

  @JsonProperty
  @JsonPropertyDescription(
      "Filters for its events and those of all loggers below it, after the level check.")
  private List<FilterFactory> filters = List.of();

  public List<FilterFactory> filters() {
    return filters;
  }

  /** Null if the level is inherited. */
  public @Nullable Level level() {
    return level == OwnLevel.INHERIT ? null : Level.valueOf(level.name());
  }

  public boolean additive() {
    return additive;
  }

  public List<AppenderReference> appenders() {
    return appenders;
  }
}
