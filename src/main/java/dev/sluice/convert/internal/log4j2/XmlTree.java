package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.List;

/** Makes the tree of plugins from XML, concise or strict. */
final class XmlTree {
  private XmlTree() {}

  static Element of(Element root) {
    return copy(
        root,
        root.children().stream()
            .anyMatch(child -> child.is("strict") && Boolean.parseBoolean(child.text())));
  }

  private static Element copy(Element element, boolean strict) {
    if (element.isAttribute()) {
      return Element.attribute(element.name(), element.line(), element.text());
    }
    String name = element.name();
    List<Element> children = new ArrayList<>();
    for (Element child : element.children()) {
      if (strict && child.isAttribute() && child.is("type")) {
        name = child.text();
      } else {
        children.add(copy(child, strict));
      }
    }
    String text = element.text().trim();
    return children.isEmpty() && !text.isEmpty()
        ? Element.attribute(name, element.line(), text)
        : new Element(name, element.line(), text, children);
  }
}
