package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The attributes and elements of a {@link Bean}, and which of them nobody has read. */
final class BeanContent {
  private final List<Element> all = new ArrayList<>();
  private final Set<Element> unread = new LinkedHashSet<>();

  void add(Element element) {
    all.add(element);
    unread.add(element);
  }

  List<Element> take(Predicate<Element> wanted) {
    List<Element> found = all.stream().filter(wanted).toList();
    found.forEach(unread::remove);
    return found;
  }

  List<Element> takeProperty(String name) {
    return take(each -> isProperty(each, name));
  }

  List<Element> takeRest() {
    return take(unread::contains);
  }

  /** Where a property last stands among the others; -1 if nowhere. */
  int placeOf(String property) {
    int place = all.size() - 1;
    while (place >= 0 && !isProperty(all.get(place), property)) {
      place--;
    }
    return place;
  }

  Element lastOr(String property, Element otherwise) {
    int place = placeOf(property);
    return place < 0 ? otherwise : all.get(place);
  }

  /** Only the first letter may have either case. */
  private static boolean isProperty(Element element, String name) {
    return !element.isAttribute() && element.is(name) && element.name().endsWith(name.substring(1));
  }
}
