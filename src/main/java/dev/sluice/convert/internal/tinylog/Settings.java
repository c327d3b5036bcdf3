package dev.sluice.convert.internal.tinylog;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The properties of the whole file, or those of one writer. tinylog tells keys apart by letter
 * case.
 */
final class Settings {
  private final NavigableMap<String, Element> unread;
  private final String prefix;
  private final Element source;
  private final Options place;

  private Settings(
      NavigableMap<String, Element> unread, String prefix, Element source, Options place) {
    this.unread = unread;
    this.prefix = prefix;
    this.source = source;
    this.place = place;
  }

  static Settings of(Element properties, Options root) {
    NavigableMap<String, Element> all = new TreeMap<>();
    properties.children().forEach(each -> all.put(each.name(), each));
    return new Settings(all, "", properties, root);
  }

  Settings below(Element writer, Options options) {
    return new Settings(unread, writer.name() + ".", writer, options);
  }

  /** The key that names the writer. */
  Element source() {
    return source;
  }

  /** The options that these settings become, which also get the remarks. */
  Options place() {
    return place;
  }

  @Nullable Element option(String name) {
    Element found = unread.remove(prefix + name);
    return found == null ? null : found.take();
  }

  /** Takes options for what Sluice does anyway. */
  void skip(String... names) {
    for (String name : names) {
      option(name);
    }
  }

  /** Takes the options whose names pass, in the order of the file. */
  List<Element> takeAll(Predicate<String> wanted) {
    List<Element> found =
        unread.tailMap(prefix).values().stream()
            .takeWhile(each -> each.name().startsWith(prefix))
            .filter(each -> wanted.test(each.name().substring(prefix.length())))
            .sorted(Comparator.comparingInt(Element::line))
            .toList();
    found.forEach(each -> unread.remove(each.take().name()));
    return found;
  }

  /** With its variables kept. */
  @Nullable String text(String name) {
    Element option = option(name);
    return option == null ? null : Values.kept(option, place);
  }

  /** With its variables filled in. */
  String fixed(String name, String otherwise) {
    Element option = option(name);
    return option == null ? otherwise : Values.fixed(option, place);
  }

  boolean flag(String name) {
    return Boolean.parseBoolean(fixed(name, ""));
  }

  /** Says something of the writer as a whole. */
  void differs(String text) {
    place.differs(source, text);
  }

  void ignoreRest() {
    takeAll(name -> true)
        .forEach(rest -> place.remark(rest, rest.name() + " is left out; tinylog ignores it too"));
  }
}
