package dev.sluice.spring.internal;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ConfigProblem;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigSearch;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.config.internal.include.Location;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.SpringLookup;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.internal.ApplicationName;
import dev.sluice.internal.pattern.BootSettings;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ansi.AnsiColor;
import org.springframework.boot.ansi.AnsiOutput;
import org.springframework.boot.io.ApplicationResourceLoader;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.io.ResourceLoader;

/**
 * Reads one application's config: from a file of Sluice's if it has one, and else from its
 * properties.
 */
final class BootConfig {
  private final ConfigurableEnvironment environment;
  private final ClassLoader classLoader;
  private final Problems problems = new Problems();
  private final List<List<Property>> sources;
  private final List<Property> all;
  private final BootProperties properties;
  private Object content = "";

  BootConfig(ConfigurableEnvironment environment, ClassLoader classLoader) {
    this.environment = environment;
    this.classLoader = requireNonNullElse(classLoader, BootConfig.class.getClassLoader());
    sources = Property.bySource(environment);
    all = sources.stream().flatMap(List::stream).toList();
    properties = new BootProperties(environment, all, problems);
  }

  CheckedConfig read(@Nullable String location, @Nullable LogFile logFile) {
    Leftovers.check(classLoader, problems);
    all.forEach(property -> Keys.warnIfUnread(property, problems));
    BootLevels.check(all, environment, problems);
    takeLevelForRoot();
    Set<String> lookedUp = ConcurrentHashMap.newKeySet();
    SpringLookup.use(
        name -> {
          lookedUp.add(Property.fold(name));
          return environment.getProperty(name);
        });
    Optional<CheckedConfig> file = named(location).or(ConfigSearch::find);
    if (file.isEmpty()) {
      return fromProperties(logFile);
    }
    String source = file.get().source();
    content = source;
    Set<String> told = new HashSet<>();
    for (Property each : all) {
      String key = each.name().replaceFirst("\\[\\d.*", "");
      if (Keys.shapesAppenders(each) && !lookedUp.contains(Property.fold(key)) && told.add(key)) {
        problems.warn(each.origin(), key, "is ignored, since " + source + " configures logging");
      }
    }
    return withFindings(file.get(), UnaryOperator.identity());
  }

  /** Equal for two applications whose configs, once read, are written alike. */
  Object content() {
    return content;
  }

  /** Tells the pattern words of this application. */
  void applyToPatterns() {
    ApplicationName.set(environment.getProperty("spring.application.name", "java"));
    BootSettings.use(
        new BootSettings(
            !AnsiOutput.encode(AnsiColor.RED).isEmpty(),
            true,
            Map.of(
                "APPLICATION_NAME",
                properties.application("name"),
                "APPLICATION_GROUP",
                properties.application("group"))));
  }

  /**
   * Sluice's {@code level: INFO} would fail in Boot, which binds a map there unless it finds an
   * entry of one.
   */
  private void takeLevelForRoot() {
    String level = environment.getProperty("logging.level", "");
    if (!level.isBlank()) {
      environment
          .getPropertySources()
          .addLast(new MapPropertySource("sluiceRootLevel", Map.of("logging.level.root", level)));
    }
  }

  private Optional<CheckedConfig> named(@Nullable String location) {
    // Spring Cloud, which sets logging up a second time, passes an empty location for none.
    if (location == null || location.isBlank()) {
      return Optional.empty();
    }
    if (Leftovers.isForeignConfig(location)) {
      problems.warn(
          properties.at("config", location).origin(),
          "logging.config",
          location + " " + Leftovers.ADVICE);
      return Optional.empty();
    }
    ResourceLoader loader = ApplicationResourceLoader.get(classLoader);
    Location file = Location.named(location, name -> loader.getResource(name).getInputStream());
    return Optional.of(
        ConfigReader.read(new ConfigSource(location, file::open, ConfigSource.Host.NONE, file)));
  }

  private CheckedConfig fromProperties(@Nullable LogFile logFile) {
    Node.Mapping own = SluiceBlock.of(sources, environment, problems);
    warnIfSet(own, "watch", "watches only a file that logging.config names");
    warnIfSet(own, "healthCheck", "is read only under Dropwizard");
    MergedBlock block = new MergedBlock(own.without("watch"), problems);
    BootAppenders boot = new BootAppenders(properties, environment, problems);
    BootAppender console = boot.console();
    if (console != null) {
      block.addConsole(console);
    }
    if (logFile != null) {
      block.add(boot.file(logFile));
    }
    Node tree = block.tree();
    content = Trees.content(tree);
    return withFindings(ConfigReader.properties("the logging configuration", tree), block::renamed);
  }

  private void warnIfSet(Node.Mapping block, String key, String message) {
    Node.Entry entry = block.option(key);
    if (entry != null) {
      problems.warn(entry.origin(), "logging." + key, message);
    }
  }

  private CheckedConfig withFindings(CheckedConfig config, UnaryOperator<ConfigProblem> rename) {
    return new CheckedConfig(
        config.source(),
        config.snapshot(),
        config.catalog(),
        config.block(),
        config.appenders(),
        Stream.concat(problems.errors().stream(), config.errors().stream().map(rename))
            .distinct()
            .toList(),
        Stream.concat(problems.warnings().stream(), config.warnings().stream().map(rename))
            .distinct()
            .toList(),
        config.secrets());
  }
}
