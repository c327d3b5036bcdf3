package dev.sluice.spring.internal;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Overrides;
import dev.sluice.config.internal.tree.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.core.env.Environment;

/**
 * Puts Sluice's keys from all property sources together, as Spring would: maps are merged, and a
 * list is replaced.
 */
final class SluiceBlock {
  /**
   * Spring would take {@code ${file:/run/key}} for the property "file" with a default, and knows no
   * {@code $$}.
   */
  private static final Pattern LOOKUP =
      Pattern.compile("(?<=\\$)\\$(?=\\{)|\\$(?=\\{(?:sys|file|jndi):)");

  private static final Pattern SHELL_DEFAULT = Pattern.compile("(\\$\\{[\\w.-]+):-(?!\\d)");
  private static final String HIDDEN_DOLLAR = "\0";

  private SluiceBlock() {}

  /** The sources come with the weakest first. */
  static Node.Mapping of(List<List<Property>> sources, Environment environment, Problems problems) {
    List<Property> kept = new ArrayList<>();
    for (List<Property> source : sources) {
      List<Property> own = source.stream().map(Keys::forSluice).filter(Objects::nonNull).toList();
      for (Property property : own) {
        String list = replacedList(property, own);
        kept.removeIf(
            earlier -> earlier.folded().equals(list) || earlier.folded().startsWith(list + "["));
      }
      kept.addAll(own);
    }
    // A list's entries must be made in the order of their indexes.
    kept.sort(Comparator.comparing(SluiceBlock::indexes, Arrays::compare));
    Node block = new Node.Mapping(List.of(), BootProperties.DEFAULTS);
    for (Property property : kept) {
      try {
        String path =
            property.steps().stream()
                .map(step -> step.replace(".", "\\."))
                .collect(Collectors.joining("."));
        block =
            Overrides.set(
                block,
                path,
                new Node.Scalar(
                    resolve(property.text(), environment), Node.Style.SUPPLIED, property.origin()));
      } catch (IllegalArgumentException e) {
        problems.error(property.origin(), property.name(), String.valueOf(e.getMessage()));
      }
    }
    return (Node.Mapping) block;
  }

  /**
   * The folded name of the outermost list that a property begins anew, or else its own. A source
   * that gives appenders options but no type changes those that are there.
   */
  private static String replacedList(Property property, List<Property> source) {
    for (int i = 1; i < property.steps().size(); i++) {
      String list = Property.fold(String.join("", property.steps().subList(0, i)));
      if (property.isIndex(i) && (!list.endsWith("appenders") || definesEntry(list, source))) {
        return list;
      }
    }
    return property.folded();
  }

  private static boolean definesEntry(String list, List<Property> source) {
    Pattern definition = Pattern.compile(Pattern.quote(list) + "\\[0](type|ref)?");
    return source.stream().anyMatch(each -> definition.matcher(each.folded()).matches());
  }

  private static long[] indexes(Property property) {
    return property.steps().stream()
        .filter(step -> step.matches("\\[\\d{1,18}]"))
        .mapToLong(step -> Long.parseLong(step.replaceAll("\\D", "")))
        .toArray();
  }

  /** What Spring cannot resolve is left to Sluice's own variables. */
  private static String resolve(String text, Environment environment) {
    String forSpring =
        SHELL_DEFAULT.matcher(LOOKUP.matcher(text).replaceAll(HIDDEN_DOLLAR)).replaceAll("$1:");
    return environment.resolvePlaceholders(forSpring).replace(HIDDEN_DOLLAR, "$");
  }
}
