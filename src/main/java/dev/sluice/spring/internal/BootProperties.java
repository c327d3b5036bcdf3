package dev.sluice.spring.internal;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.internal.text.HostName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySourcesPropertyResolver;

/**
 * Reads Boot's own properties as Boot does for Logback: Spring's placeholders first, then Logback's
 * variables.
 */
final class BootProperties {
  static final Origin DEFAULTS = Origin.of("Spring Boot's defaults");

  private static final Pattern VARIABLE =
      Pattern.compile("\\$\\{([^{}:]+)(?::-((?:[^{}]|\\{[^{}]*})*+))?}");

  /** A value, with the name and the place under which a report shows it. */
  record Value(String text, String name, Origin origin) {
    Value with(String other) {
      return new Value(other, name, origin);
    }
  }

  private final PropertySourcesPropertyResolver resolver;
  private final Map<String, Origin> origins = new HashMap<>();
  private final Problems problems;

  /** The properties come with the weakest first. */
  BootProperties(ConfigurableEnvironment environment, List<Property> all, Problems problems) {
    this.problems = problems;
    resolver = new PropertySourcesPropertyResolver(environment.getPropertySources());
    resolver.setIgnoreUnresolvableNestedPlaceholders(true);
    all.forEach(property -> origins.put(property.folded(), property.origin()));
  }

  /** Null if it is not set. It may be empty. */
  @Nullable Value find(Setting setting) {
    for (String key : setting.keys()) {
      String text = resolver.getProperty("logging." + key);
      if (text != null) {
        return substituted(at(key, text));
      }
    }
    String text = ExportedVariables.givenByUser(setting.name());
    return text == null
        ? null
        : substituted(
            new Value(
                text, "logging." + setting.keys().get(0), Origin.of("variable " + setting.name())));
  }

  /** The default also stands in for an empty value. */
  Value get(Setting setting, String otherwise) {
    Value value = find(setting);
    return value != null && !value.text().isBlank()
        ? value
        : new Value(otherwise, "logging." + setting.keys().get(0), DEFAULTS);
  }

  /** A text, as the value of a key below {@code logging}. */
  Value at(String key, String text) {
    return new Value(text, "logging." + key, origins.getOrDefault(Property.fold(key), DEFAULTS));
  }

  boolean flag(String key, boolean otherwise) {
    return requireNonNullElse(resolver.getProperty("logging." + key, Boolean.class), otherwise);
  }

  /**
   * The application's {@code name} or {@code group}; empty if it has none, or keeps it out of the
   * log.
   */
  String application(String part) {
    return flag("include-application-" + part, true)
        ? resolver.getProperty("spring.application." + part, "")
        : "";
  }

  private Value substituted(Value value) {
    return value.with(
        VARIABLE
            .matcher(value.text())
            .replaceAll(
                use -> Matcher.quoteReplacement(variable(use.group(1), use.group(2), value))));
  }

  private String variable(String name, @Nullable String otherwise, Value user) {
    String text = System.getProperty(name, System.getenv(name));
    if (text != null) {
      return text;
    }
    if (name.equals("HOSTNAME")) {
      return HostName.get();
    }
    if (otherwise != null) {
      return otherwise;
    }
    problems.warn(user.origin(), user.name(), "${" + name + "} is not set");
    return name + "_IS_UNDEFINED";
  }
}
