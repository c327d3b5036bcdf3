package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.UnreadableException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The start of some properties' keys, up to a dot, with the keys below it. */
final class DottedKey {
  private final String name;
  private final int line;
  private final Map<String, DottedKey> below = new LinkedHashMap<>();
  private @Nullable Element property;

  private DottedKey(String name, int line) {
    this.name = name;
    this.line = line;
  }

  /** Throws {@link UnreadableException}. */
  static DottedKey of(Element properties) {
    DottedKey top = new DottedKey("", 1);
    for (Element property : properties.children()) {
      List<String> parts = List.of(property.name().split("\\.", Element.MAX_DEPTH));
      if (parts.size() == Element.MAX_DEPTH) {
        throw new UnreadableException(property.line(), "this key has too many parts");
      }
      DottedKey key = top;
      for (String part : parts) {
        key = key.below.computeIfAbsent(part, unused -> new DottedKey(part, property.line()));
      }
      key.property = property;
    }
    return top;
  }

  String name() {
    return name;
  }

  int line() {
    return line;
  }

  List<DottedKey> below() {
    return List.copyOf(below.values());
  }

  /** The key that a further path leads to; an empty one if there is none. */
  DottedKey at(String path) {
    DottedKey key = this;
    for (String part : path.split("\\.", -1)) {
      key = key.below.getOrDefault(part, new DottedKey(part, line));
    }
    return key;
  }

  /** Takes the value of this very key. */
  @Nullable String take() {
    return property == null ? null : property.take().text();
  }

  /** Takes the value of this very key as an attribute, if it has one. */
  List<Element> takeAs(String attribute) {
    return property == null
        ? List.of()
        : List.of(Element.attribute(attribute, property.line(), property.take().text()));
  }
}
