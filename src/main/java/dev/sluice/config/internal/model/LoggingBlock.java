package dev.sluice.config.internal.model;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.config.internal.claims.NameClaim;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Level;
import dev.sluice.spi.ThrowableFilterFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code logging:} block. */
@JsonClassDescription("The `logging:` block.")
public final class LoggingBlock implements Checkable {
  enum Kind {
    DEFAULT,
    EXTERNAL
  }

  @JsonProperty
  @JsonPropertyDescription("With `external`, Sluice leaves its current set-up alone.")
  private Kind type = Kind.DEFAULT;

  // Only described here: the files are merged in, and the key removed, before the block is bound.
  @JsonProperty
  @JsonPropertyDescription(
      "Other files whose blocks are merged into this one, which wins. See"
          + " [Includes](configuration.md#includes).")
  @SuppressWarnings("UnusedVariable")
  private List<String> include = List.of();

  @JsonProperty
  @JsonPropertyDescription("The root logger's level.")
  private Level level = Level.INFO;

  @JsonProperty
  @JsonPropertyDescription(
      "The root logger's appenders: each a definition, a name, or `{ref, threshold}`. Without the"
          + " key, the console.")
  private List<AppenderReference> appenders = List.of();

  @JsonProperty
  @JsonPropertyDescription(
      "Appenders that are defined once, and attached only where they are named.")
  private Map<String, AppenderReference> namedAppenders = Map.of();

  @JsonProperty
  @JsonPropertyDescription("For each logger, a level or the long form.")
  private Map<String, LoggerBlock> loggers = Map.of();

  @JsonProperty
  @JsonPropertyDescription(
      "Filters for every event, before the level check. One that accepts lets an event past its"
          + " logger's level.")
  private List<FilterFactory> filters = List.of();

  @JsonProperty
  @JsonPropertyDescription("Secrets to hide from every appender.")
  private List<MaskBlock> masks = List.of();

  @JsonProperty
  @JsonPropertyDescription("Changes to exceptions for all appenders, ahead of each one's own.")
  private List<ThrowableFilterFactory> throwableFilters = List.of();

  @JsonProperty
  @JsonPropertyDescription("How long an exit, a close or a reload waits for the queues to drain.")
  private Duration shutdownTimeout = Duration.ofSeconds(10);

  @JsonProperty
  @JsonPropertyDescription(
      "How often to look whether the file has changed, and reload it if so. Without it, the file is"
          + " not watched.")
  private @Nullable Duration watch;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether to register the MBean `dev.sluice:type=Logging`, which sets levels and reloads.")
  private boolean jmx;

  @JsonProperty
  @JsonPropertyDescription(
      "Under Dropwizard, whether to add the health check `logging`. It is read at the start only.")
  private boolean healthCheck;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether to take over java.util.logging. Without the key, only where the service has the JVM"
          + " to itself, so not in a servlet container.")
  private @Nullable Boolean javaUtilLogging;

  @JsonProperty
  @JsonPropertyDescription(
      "Whose rules fill a message's `{}`. With `log4j`, a backslash escapes another and a"
          + " placeholder even after the last argument, a last exception fills a placeholder that"
          + " is left, and a `Date` is written as in ISO 8601.")
  private PlaceholderRules placeholders = PlaceholderRules.SLF4J;

  enum PlaceholderRules {
    SLF4J,
    LOG4J
  }

  @JsonProperty
  @JsonPropertyDescription("The level and the destination of Sluice's own log.")
  private @Nullable StatusOptions status;

  @JsonIgnore private final Declarations declarations = new Declarations();
  @JsonIgnore private Object sharedContent = List.of();
  @JsonIgnore private boolean levelsVary;

  @Override
  public void check(CheckContext context) {
    if (watch != null && watch.toMillis() < 10) {
      context.error("watch", "must be at least 10ms");
    }
    LoggerNames.check(context, loggers.keySet());
    LoggerBlock root = rootLogger();
    if (root != null && root.level() != null && root.level() != level && context.isSet("level")) {
      context.warn("level", "has no effect, since the logger ROOT has the level " + root.level());
    }
    if (isExternal()) {
      for (String option :
          List.of(
              "level",
              "loggers",
              "namedAppenders",
              "filters",
              "masks",
              "throwableFilters",
              "status")) {
        if (context.isSet(option)) {
          context.warn(option, "has no effect with \"type: external\"");
        }
      }
    }
  }

  /** Whether something other than this block sets logging up. */
  public boolean isExternal() {
    return type == Kind.EXTERNAL;
  }

  public Level level() {
    return level;
  }

  public List<AppenderReference> appenders() {
    return appenders;
  }

  public Map<String, AppenderReference> namedAppenders() {
    return namedAppenders;
  }

  public Map<String, LoggerBlock> loggers() {
    return loggers;
  }

  public List<ThrowableFilterFactory> throwableFilters() {
    return throwableFilters;
  }

  public @Nullable Duration watch() {
    return watch;
  }

  public List<FilterFactory> filters() {
    return filters;
  }

  public List<MaskBlock> masks() {
    return masks;
  }

  public boolean fillsAsLog4j() {
    return placeholders == PlaceholderRules.LOG4J;
  }

  public boolean jmx() {
    return jmx;
  }

  public @Nullable Boolean javaUtilLogging() {
    return javaUtilLogging;
  }

  public boolean healthCheck() {
    return healthCheck;
  }

  public @Nullable StatusOptions status() {
    return status;
  }

  /** The files that the block itself writes, which no appender may claim. */
  public Declarations declarations() {
    return declarations;
  }

  public Duration shutdownTimeout() {
    return shutdownTimeout;
  }

  /**
   * What was written for the keys that go into every appender, to tell whether a reload changes
   * them.
   */
  public Object sharedContent() {
    return sharedContent;
  }

  /** The entry of {@code loggers} that stands for the root itself. */
  @Nullable LoggerBlock rootLogger() {
    LoggerBlock root = null;
    for (Map.Entry<String, LoggerBlock> logger : loggers.entrySet()) {
      root = logger.getKey().equalsIgnoreCase("ROOT") ? logger.getValue() : root;
    }
    return root;
  }

  /**
   * Whether a variable or an override gives a logger's level, so that other runs have other levels.
   */
  boolean levelsVary() {
    return levelsVary;
  }

  /** Notes what only the tree can tell. */
  public void boundFrom(Node.Mapping mapping) {
    Node.Entry filters = mapping.option("throwableFilters");
    sharedContent = filters == null ? List.of() : Trees.content(filters.value());
    String statusFile = status == null ? null : status.file();
    Node.Entry written = mapping.option("status");
    if (statusFile != null && written != null) {
      declarations
          .names()
          .add(
              NameClaim.of(
                  statusFile, new Place(written.value().origin(), "logging.status.target")));
    }
    levelsVary = levelVaries(mapping);
    Node.Entry named = mapping.option("loggers");
    if (named != null && named.value() instanceof Node.Mapping each) {
      for (Node.Entry logger : each.entries()) {
        levelsVary |= levelVaries(logger.value());
      }
    } else if (named != null) {
      levelsVary = true;
    }
  }

  private static boolean levelVaries(Node logger) {
    if (logger instanceof Node.Mapping options) {
      Node.Entry level = options.option("level");
      return level != null && levelVaries(level.value());
    }
    return logger instanceof Node.Scalar level
        && level.style() != Node.Style.PLAIN
        && level.style() != Node.Style.QUOTED
        && (level.origin().line() == 0 || level.origin().text().contains("${"));
  }
}
