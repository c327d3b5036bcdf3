package dev.sluice.spring.internal;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;

/**
 * A property below {@code logging}, as one source has it.
 *
 * @param steps the parts of its name after {@code logging}; a list's index is in brackets
 * @param text its value, with no placeholder resolved
 */
record Property(List<String> steps, String text, Origin origin) {
  private static final ConfigurationPropertyName LOGGING = ConfigurationPropertyName.of("logging");

  /** The properties of each source, the weakest source first. */
  static List<List<Property>> bySource(Environment environment) {
    List<List<Property>> sources = new ArrayList<>();
    Origins origins = new Origins();
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      if (source instanceof IterableConfigurationPropertySource names) {
        sources.add(
            0,
            names.stream()
                .filter(LOGGING::isAncestorOf)
                .map(source::getConfigurationProperty)
                .filter(Objects::nonNull)
                .map(found -> of(found, origins))
                .toList());
      }
    }
    return sources;
  }

  private static Property of(ConfigurationProperty found, Origins origins) {
    ConfigurationPropertyName name = found.getName();
    List<String> steps = new ArrayList<>();
    for (int i = 1; i < name.getNumberOfElements(); i++) {
      String step = name.getElement(i, ConfigurationPropertyName.Form.ORIGINAL);
      steps.add(name.isNumericIndex(i) ? "[" + step + "]" : step);
    }
    // Newer versions of Boot hand YAML's {} on as a map.
    boolean empty = found.getValue() instanceof Map<?, ?> map && map.isEmpty();
    return new Property(steps, empty ? "" : String.valueOf(found.getValue()), origins.of(found));
  }

  /** The form in which all relaxed spellings of a name are the same. */
  static String fold(String name) {
    return Node.Mapping.fold(name).replace(".", "");
  }

  /** Its name after {@code logging}, folded. */
  String folded() {
    return fold(String.join("", steps));
  }

  String name() {
    return ("logging." + String.join(".", steps)).replace(".[", "[");
  }

  boolean isIndex(int step) {
    return step < steps.size() && steps.get(step).startsWith("[");
  }
}
