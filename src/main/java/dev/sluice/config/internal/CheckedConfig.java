package dev.sluice.config.internal;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigProblem;
import dev.sluice.config.LoggingConfig;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.tree.ConfigSecrets;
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
    ConfigSource.@Nullable Snapshot snapshot,
    TypeCatalog catalog,
    LoggingBlock block,
    List<AppenderDefinition> appenders,
    List<ConfigProblem> errors,
    List<ConfigProblem> warnings,
    ConfigSecrets secrets) {

  private static volatile @Nullable Function<LoggingConfig, CheckedConfig> reader;
  private static volatile @Nullable Function<CheckedConfig, LoggingConfig> maker;

  /** Lets {@link LoggingConfig} open itself to the engine without a public method. */
  public static void openThrough(
      Function<LoggingConfig, CheckedConfig> accessor,
      Function<CheckedConfig, LoggingConfig> constructor) {
    reader = accessor;
    maker = constructor;
  }

  /** The public form of a config. */
  public static LoggingConfig wrap(CheckedConfig config) {
    // Initialises that class, which hands its constructor over.
    var unused = LoggingConfig.builder();
    return requireNonNull(maker).apply(config);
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
