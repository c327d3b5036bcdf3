package dev.sluice.config.internal;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigProblem;
import dev.sluice.config.LoggingConfig;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.LoggingBlock;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What checking a config came to. Unless there are errors, every reference in it is resolved.
 *
 * @param appenders those that some logger reaches, each after those that it refers to
 */
public record CheckedConfig(
    String source,
    TypeCatalog catalog,
    LoggingBlock block,
    List<AppenderDefinition> appenders,
    List<ConfigProblem> errors,
    List<ConfigProblem> warnings) {

  private static volatile @Nullable Function<LoggingConfig, CheckedConfig> reader;

  /** Lets {@link LoggingConfig} open itself to the engine without a public method. */
  public static void readThrough(Function<LoggingConfig, CheckedConfig> accessor) {
    reader = accessor;
  }

  /** The content of a config. */
  public static CheckedConfig of(LoggingConfig config) {
    return requireNonNull(reader).apply(config);
  }

  /** Returns this, or throws the report. */
  public CheckedConfig orThrow() {
    if (!errors.isEmpty()) {
      throw new ConfigException(source, errors);
    }
    return this;
  }
}
