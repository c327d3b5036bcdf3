package dev.sluice.config;

import dev.sluice.config.internal.Checked;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigSearch;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.spi.ConfigLoader;
import dev.sluice.spi.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A checked {@code logging:} block. Making one opens nothing that the block names. Variables are
 * substituted and {@code -Dsluice.logging.*} overrides applied, however it is made.
 */
@Checked
public final class LoggingConfig {
  static {
    CheckedConfig.openThrough(config -> config.checked, LoggingConfig::new);
  }

  private final CheckedConfig checked;

  LoggingConfig(CheckedConfig checked) {
    this.checked = checked;
  }

  /**
   * Reads the {@code logging:} block of a service's config file. Other top-level keys are ignored.
   * The file is YAML, unless its name ends in {@code .json}, {@code .properties}, or an ending that
   * a {@link ConfigLoader} reads.
   *
   * @throws ConfigException with all problems, which may be that the file cannot be read
   */
  public static LoggingConfig load(Path file) {
    return new LoggingConfig(ConfigReader.read(ConfigSource.of(file)).orThrow());
  }

  /**
   * Reads the {@code logging:} block of a YAML text.
   *
   * @throws ConfigException with all problems
   */
  public static LoggingConfig parse(String yaml) {
    return new LoggingConfig(ConfigReader.text(yaml).orThrow());
  }

  /**
   * Finds the config as Sluice does when nothing starts it: {@code -Dsluice.config}, {@code
   * SLUICE_CONFIG}, then {@code sluice-dev.yml}, {@code sluice-test.yml} and {@code sluice.yml} on
   * the class path.
   *
   * @throws ConfigException with all problems of the one that is found
   */
  public static Optional<LoggingConfig> find() {
    return ConfigSearch.find().map(found -> new LoggingConfig(found.orThrow()));
  }

  /** The config of an empty block: INFO to the console. */
  public static LoggingConfig defaults() {
    return builder().build();
  }

  /** Begins a config that is put together in code. */
  public static Builder builder() {
    return new Builder();
  }

  /** What is odd about the config but does not refuse it. Sluice prints these when it starts. */
  public List<ConfigProblem> warnings() {
    return checked.warnings();
  }

  /**
   * Puts a config together from the same keys as the YAML has. A value is a string, number,
   * boolean, list or map; or a ready object of the option's type, such as a {@code Path} or a
   * factory.
   */
  public static final class Builder {
    private final Map<String, Object> block = new LinkedHashMap<>();
    private final Map<String, Object> loggers = new LinkedHashMap<>();
    private final Map<String, Object> named = new LinkedHashMap<>();
    private final List<Object> appenders = new ArrayList<>();

    private Builder() {}

    /** Sets the root's level. */
    public Builder level(Level level) {
      return set("level", level);
    }

    /** Sets a logger's level. */
    public Builder logger(String name, Level level) {
      loggers.put(name, level);
      return this;
    }

    /** Sets a logger in the long form: {@code level}, {@code additive}, {@code appenders}. */
    public Builder logger(String name, Map<String, ?> options) {
      loggers.put(name, options);
      return this;
    }

    /** Adds an appender to the root: a definition, or {@code ref} and {@code threshold}. */
    public Builder appender(Map<String, ?> options) {
      appenders.add(options);
      return this;
    }

    /** Defines an appender that is attached only where it is named. */
    public Builder namedAppender(String name, Map<String, ?> options) {
      named.put(name, options);
      return this;
    }

    /** Sets any other key of the block. */
    public Builder set(String key, Object value) {
      block.put(key, value);
      return this;
    }

    /**
     * Checks the config.
     *
     * @throws ConfigException with all problems
     */
    public LoggingConfig build() {
      Map<String, Object> whole = new LinkedHashMap<>(block);
      if (!appenders.isEmpty()) {
        whole.put("appenders", appenders);
      }
      if (!loggers.isEmpty()) {
        whole.put("loggers", loggers);
      }
      if (!named.isEmpty()) {
        whole.put("namedAppenders", named);
      }
      return new LoggingConfig(ConfigReader.objects(whole, ConfigSource.Host.NONE).orThrow());
    }
  }
}
