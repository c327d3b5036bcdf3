package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An element from which Logback makes an object. Each property can be read once, and {@link
 * #finish} reports those that nobody has read.
 */
final class Bean {
  private static final String LOGBACK = "ch.qos.logback.";

  private final Element element;
  private final Reading reading;
  private final Options notes;
  private final BeanContent content = new BeanContent();
  private final List<Bean> parts = new ArrayList<>();
  private final String className;

  /** Remarks about it and its parts go to the given options. */
  Bean(Element element, Reading reading, Options notes) {
    this.element = element;
    this.reading = reading;
    this.notes = notes;
    Sections.visit(element, reading, notes, content::add);

    String given = requireNonNullElse(attribute("class"), "");
    className = reading.imports().getOrDefault(given, given);
  }

  Element element() {
    return element;
  }

  Reading reading() {
    return reading;
  }

  Options notes() {
    return notes;
  }

  /** Empty if it names none. */
  String className() {
    return className;
  }

  /** Its class, of which one of Logback's own is named from below {@code ch.qos.logback}. */
  String type() {
    return className.startsWith(LOGBACK) ? className.substring(LOGBACK.length()) : className;
  }

  String body() {
    return reading.scope().resolve(element, notes);
  }

  @Nullable String attribute(String name) {
    content.take(each -> each.isAttribute() && each.name().equals(name));
    return reading.attribute(element, name, notes);
  }

  /** A property with the stand-ins of {@link Scope} still in it; null if it is absent or empty. */
  @Nullable String raw(String name) {
    List<String> all = rawAll(name);
    return all.isEmpty() ? null : all.get(all.size() - 1);
  }

  /** A property as the block can have it; null if it is absent or empty. */
  @Nullable String text(String name) {
    String raw = raw(name);
    return raw == null ? null : settled(name, raw);
  }

  /** The values of a property that may be repeated. */
  List<String> texts(String name) {
    return rawAll(name).stream().map(raw -> settled(name, raw)).toList();
  }

  /** Replaces the stand-ins that are left in a property's value. */
  String settled(String name, String raw) {
    if (Variables.areIn(raw)
        && reading.scope().timestamps().keySet().stream().anyMatch(raw::contains)) {
      differs(name, "Sluice has no timestamp of the start for this place, so it is a variable");
    }
    return raw.replace(Scope.ROUTE, "%route");
  }

  /** The text at a path of properties, which stay unread; null if it is absent or empty. */
  @Nullable String peek(String... path) {
    Stream<Element> found = Stream.of(element);
    for (String name : path) {
      found =
          found
              .flatMap(each -> each.children().stream())
              .filter(each -> !each.isAttribute() && each.is(name));
    }
    return found
        .findFirst()
        .map(each -> reading.scope().resolve(each, new Options()))
        .filter(text -> !text.isEmpty())
        .orElse(null);
  }

  boolean has(String name) {
    return placeOf(name) >= 0;
  }

  /** The last of the objects that are given for a property. */
  @Nullable Bean part(String name) {
    List<Element> found = content.takeProperty(name);
    return found.isEmpty() ? null : adopt(found.get(found.size() - 1));
  }

  List<Bean> parts(String name) {
    return content.takeProperty(name).stream().map(this::adopt).toList();
  }

  /** Takes the elements of one of Logback's own rules, whose names have any letter case. */
  List<Element> takeRule(String name) {
    return content.take(each -> !each.isAttribute() && each.is(name));
  }

  /** Where a property last stands among the others; -1 if nowhere. */
  int placeOf(String name) {
    return content.placeOf(name);
  }

  /** Takes properties that have no bearing on what is written. */
  void skip(String... names) {
    Arrays.stream(names).forEach(content::takeProperty);
  }

  /** Takes parts for which its class has no place. */
  void ignore(String... names) {
    for (String name : names) {
      content
          .takeProperty(name)
          .forEach(each -> notes.remark(each, "Logback ignores " + each.name() + " here"));
    }
  }

  void skipRest() {
    content.takeRest();
    parts.clear();
  }

  /** Says that it is not carried over, with all in it. */
  void leaveOut(String reason) {
    skipRest();
    differs(reason);
  }

  void differs(String text) {
    notes.differs(element, text);
  }

  void differs(String property, String text) {
    notes.differs(content.lastOr(property, element), text);
  }

  void remark(String text) {
    notes.remark(element, text);
  }

  void remark(String property, String text) {
    notes.remark(content.lastOr(property, element), text);
  }

  /** The readers know every plain property of Logback's own classes, so any other is a slip. */
  void finish() {
    for (Element rest : content.takeRest()) {
      if (rest.isAttribute()) {
        notes.remark(rest, "Logback ignores the attribute " + rest.name() + " here");
      } else if (rest.children().isEmpty()
          && (className.isEmpty() || className.startsWith(LOGBACK))) {
        notes.remark(rest, "Logback ignores " + rest.name() + " here");
      } else {
        notes.differs(rest, rest.name() + " is not carried over");
      }
    }
    parts.forEach(Bean::finish);
  }

  private List<String> rawAll(String name) {
    return content.takeProperty(name).stream()
        .map(each -> reading.scope().resolve(each, notes))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private Bean adopt(Element part) {
    Bean bean = new Bean(part, reading, notes);
    parts.add(bean);
    return bean;
  }
}
