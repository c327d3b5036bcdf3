package dev.sluice.spring.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.tree.Origin;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.origin.OriginProvider;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.SystemEnvironmentOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.Resource;

/** Finds where a property was written: in which line of a file, or in which other source. */
final class Origins {
  private final Map<Resource, List<String>> files = new HashMap<>();

  Origin of(ConfigurationProperty property) {
    Object origin = property.getOrigin();
    String source = "application properties";
    while (origin != null) {
      if (origin instanceof TextResourceOrigin text
          && text.getResource() != null
          && text.getLocation() != null) {
        return inFile(text.getResource(), text.getLocation());
      } else if (origin instanceof SystemEnvironmentOrigin variable) {
        return Origin.of("environment variable " + variable.getProperty());
      } else if (origin instanceof PropertySourceOrigin held) {
        source = describe(held);
      }
      Object inner = origin instanceof OriginProvider provider ? provider.getOrigin() : null;
      origin = origin.equals(inner) ? null : inner;
    }
    return Origin.of(source);
  }

  private static String describe(PropertySourceOrigin origin) {
    String source = origin.getPropertySource().getName();
    return switch (source) {
      case "commandLineArgs" -> "--" + origin.getPropertyName();
      case "systemProperties" -> "-D" + origin.getPropertyName();
      default -> origin.getPropertyName() + " in " + source;
    };
  }

  private Origin inFile(Resource file, TextResourceOrigin.Location place) {
    List<String> lines = files.computeIfAbsent(file, Origins::linesOf);
    return new Origin(
        requireNonNullElse(file.getFilename(), file.getDescription()),
        place.getLine() + 1,
        place.getColumn() + 1,
        place.getLine() < lines.size() ? lines.get(place.getLine()) : "");
  }

  private static List<String> linesOf(Resource file) {
    try {
      return file.getContentAsString(UTF_8).lines().toList();
    } catch (IOException gone) {
      return List.of();
    }
  }
}
