package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Remark;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An element of the tree, whose attributes come with their lookups replaced.
 *
 * @param notes the place in the block where the remarks on it stand
 */
record Plugin(Element element, Scope scope, Options notes) {
  String type() {
    return element.name();
  }

  /** In small letters, as Log4j minds no case. */
  String kind() {
    return type().toLowerCase(Locale.ROOT);
  }

  int line() {
    return element.line();
  }

  Plugin notingIn(Options place) {
    return new Plugin(element, scope, place);
  }

  /** Takes the plugins in it that have one of these types. */
  List<Plugin> all(String... types) {
    return take(child -> child.is(types));
  }

  /** Takes the plugins in it whose type has one of these endings. */
  List<Plugin> ending(String... endings) {
    return take(child -> Arrays.stream(endings).anyMatch(ending -> hasEnding(child, ending)));
  }

  List<Plugin> take(Predicate<Element> wanted) {
    return element.children().stream()
        .filter(child -> !child.isAttribute() && wanted.test(child))
        .map(child -> new Plugin(child.take(), scope, notes))
        .toList();
  }

  @Nullable Plugin first(String... types) {
    return firstOf(all(types));
  }

  /** Where Log4j wants one plugin, it takes the first. */
  static @Nullable Plugin firstOf(List<Plugin> plugins) {
    plugins.stream()
        .skip(1)
        .forEach(
            each -> each.skip("Log4j reads only the first of its kind, so not " + each.type()));
    return plugins.isEmpty() ? null : plugins.get(0);
  }

  static boolean hasEnding(Element element, String ending) {
    String name = element.name();
    return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
  }

  /** Takes an attribute, so as to have its own line for remarks; this plugin if it has none. */
  Plugin at(String name) {
    Element attribute = element.takeLast(name);
    return attribute == null ? this : new Plugin(attribute, scope, notes);
  }

  /** An attribute with its {@link EventLookup}s still in it. */
  @Nullable String marked(String name) {
    Element attribute = element.takeLast(name);
    return attribute == null
        ? null
        : scope.lookups().apply(attribute.text(), at(name), scope.route() != null);
  }

  /** The same, for an attribute that Log4j looks through again for each event. */
  @Nullable String deferred(String name) {
    String once = marked(name);
    return once == null ? null : scope.lookups().apply(once, at(name), true);
  }

  /** The value of a property or a pair, with its {@link EventLookup}s. */
  String deferredValue() {
    return scope.lookups().apply(scope.lookups().apply(rawValue(), this, false), this, true);
  }

  String rawValue() {
    Element value = element.takeLast("value");
    return value == null || !element.text().isEmpty() ? element.text() : value.text();
  }

  @Nullable String text(String name) {
    String marked = marked(name);
    return marked == null ? null : EventLookup.removeFrom(marked, at(name));
  }

  String text(String name, String otherwise) {
    return requireNonNullElse(text(name), otherwise);
  }

  /** An attribute that decides the shape of the block, and so can be no variable there. */
  String fixed(String name, String otherwise) {
    String text = text(name, otherwise);
    if (!Variables.areIn(text)) {
      return text;
    }
    at(name).differs("the variable in " + name + " is fixed at its default");
    return Variables.atDefaults(text).isEmpty() ? otherwise : Variables.atDefaults(text);
  }

  boolean flag(String name, boolean otherwise) {
    return Boolean.parseBoolean(fixed(name, Boolean.toString(otherwise)));
  }

  int number(String name, int otherwise) {
    String text = fixed(name, Integer.toString(otherwise)).trim();
    if (text.matches("-?\\d{1,9}")) {
      return Integer.parseInt(text);
    }
    at(name).differs(name + " is no number, and is taken to be " + otherwise);
    return otherwise;
  }

  /** Takes what has no bearing on Sluice's output. */
  void ignore(String... names) {
    element.takeAll(names).forEach(Element::takeWhole);
  }

  void differs(String text) {
    notes.note(new Remark(line(), text, true, List.of()));
  }

  void remark(String text) {
    notes.note(new Remark(line(), text, false, List.of()));
  }

  /** Takes it whole, as something that has no bearing on the output. */
  void skip(String why) {
    notes.remark(element, why);
  }

  /** Takes it whole, as a difference. */
  void lose() {
    notes.differs(element, type() + " is not carried over");
  }

  /** For a plugin all of whose attributes are known, so that any other is a slip. */
  void reportRest() {
    for (Element rest : element.takeRest()) {
      if (rest.isAttribute()) {
        notes.remark(rest, "Log4j ignores " + rest.name() + " here");
      } else {
        new Plugin(rest, scope, notes).lose();
      }
    }
  }
}
