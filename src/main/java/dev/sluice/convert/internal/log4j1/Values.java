package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.Substitution;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the variables in a property. Log4j takes a system property, or else the file's own
 * property of that name, or else nothing.
 */
final class Values {
  private static final Pattern ALWAYS_SET =
      Pattern.compile(
          "(user|os)\\.\\w+|java\\.(home|version|io\\.tmpdir)|(file|path|line)\\.separator");

  private final Map<String, Element> definitions = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> required = new HashSet<>();
  private final Substitution substitution = new Substitution();
  private final Options root;

  Values(Element properties, Options root) {
    this.root = root;
    for (Element each : properties.children()) {
      // One that stands for itself only says that a system property is expected.
      if (!each.text().strip().equals("${" + each.name() + "}")) {
        definitions.put(each.name(), each);
      }
    }
  }

  boolean isUsed(String key) {
    return used.contains(key);
  }

  /**
   * Each variable stays a system property, with the file's value as its default.
   *
   * @param mayStay whether a variable with this value can stay one
   * @param unset the default of one that the file does not set; with null, it must be set
   */
  String kept(Element source, Options place, Predicate<String> mayStay, @Nullable String unset) {
    return replace(
        source.text(),
        source,
        (name, value) -> {
          if (!Variables.isName(name)) {
            return fill(name, value, source, place);
          } else if (value == null) {
            return leftToHost(name, unset, source);
          }
          String plain = Variables.withDefaults(value, other -> "");
          return mayStay.test(plain) && !plain.contains("{") && !plain.contains("}")
              ? Variables.systemProperty(name, value)
              : fill(name, value, source, place);
        });
  }

  /** For a value that decides the block's shape, so that no variable can stay in it. */
  String fixed(Element source, Options place) {
    return replace(source.text(), source, (name, value) -> fill(name, value, source, place));
  }

  /** Fills in the variables that hold a list, and leaves the others as they are written. */
  String withListsFilledIn(Element source, Options place) {
    return replace(
        source.text(),
        source,
        (name, value) ->
            value != null && value.contains(",")
                ? fill(name, value, source, place)
                : "${" + name + "}");
  }

  private String leftToHost(String name, @Nullable String unset, Element source) {
    if (ALWAYS_SET.matcher(name).matches()) {
      return Variables.systemProperty(name, null);
    }
    if (unset == null && required.add(name)) {
      root.remark(source, "-D" + name + " must be set; without it Log4j took an empty text");
    }
    return Variables.systemProperty(name, unset);
  }

  private static String fill(String name, @Nullable String value, Element source, Options place) {
    if (value != null) {
      place.remark(source, name + " is filled in, so -D" + name + " no longer changes this");
      return value;
    }
    place.differs(
        source,
        "the file does not set "
            + name
            + ", and it cannot stay a variable here; it is taken as empty");
    return "";
  }

  private String replace(
      String text, Element source, BiFunction<String, @Nullable String, String> replacement) {
    return substitution.apply(
        text,
        source.line(),
        (start, rest) -> {
          // Log4j 1 has no defaults, so what looks like one is part of the name.
          String name = rest == null ? start : start + ":-" + rest.get();
          Element definition = definitions.get(name);
          used.add(name);
          return replacement.apply(
              name, definition == null ? null : replace(definition.text(), source, replacement));
        });
  }
}
