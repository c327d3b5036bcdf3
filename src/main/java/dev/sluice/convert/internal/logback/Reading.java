package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a file has declared so far, which gives the rest of it its meaning.
 *
 * @param profiles the Spring profiles that were given
 * @param imports full class names by their simple ones
 */
record Reading(Scope scope, Set<String> profiles, Map<String, String> imports, WordRules words) {
  void addImport(String className) {
    imports.put(className.substring(className.lastIndexOf('.') + 1), className);
  }

  /** An attribute with its variables replaced; null if it is absent or blank. */
  @Nullable String attribute(Element element, String name, Options notes) {
    return element.children().stream()
        .filter(child -> child.isAttribute() && child.name().equals(name))
        .map(child -> scope.resolve(child, notes))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse(null);
  }
}
