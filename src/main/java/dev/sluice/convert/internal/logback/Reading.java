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

  /**
   * As {@link #attribute}, for the name of a logger or an appender, whose outer spaces Logback
   * keeps.
   */
  @Nullable String name(Element element, String attribute, Options notes) {
    String name = attribute(element, attribute, notes);
    for (Element child : element.children()) {
      if (name != null && child.isAttribute() && child.name().equals(attribute)) {
        String text = child.text();
        int start = text.indexOf(text.trim());
        return text.substring(0, start) + name + text.substring(start + text.trim().length());
      }
    }
    return name;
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
