package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.source.Element;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The properties that have not been read yet. Log4j tells keys apart by letter case. */
final class Keys {
  private final NavigableMap<String, Element> unread = new TreeMap<>();

  Keys(Element properties) {
    properties.children().forEach(each -> unread.put(each.name(), each));
  }

  @Nullable Element take(String key) {
    Element found = unread.remove(key);
    return found == null ? null : found.take();
  }

  /** In the order of their keys. */
  List<Element> startingWith(String prefix) {
    return unread.tailMap(prefix).values().stream()
        .takeWhile(each -> each.name().startsWith(prefix))
        .toList();
  }

  List<Element> takeAll(String prefix) {
    List<Element> found = startingWith(prefix);
    found.forEach(each -> take(each.name()));
    return found;
  }
}
