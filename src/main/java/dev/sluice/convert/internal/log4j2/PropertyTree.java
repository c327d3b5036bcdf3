package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Makes the tree of plugins from properties. Unlike plugins' names, these keys mind their case. */
final class PropertyTree {
  private final DottedKey top;
  private final Options notes;

  private PropertyTree(DottedKey top, Options notes) {
    this.top = top;
    this.notes = notes;
  }

  /** Takes all the properties. */
  static Element of(Element properties, Options notes) {
    Element tree = new PropertyTree(DottedKey.of(properties), notes).configuration(properties);
    properties.takeRest().forEach(rest -> notes.remark(rest, "Log4j ignores " + rest.name()));
    return tree;
  }

  private Element configuration(Element properties) {
    List<Element> children = new ArrayList<>();
    children.add(plugin("Properties", top, pairs(properties, "property.", "Property", "value")));
    children.addAll(pairs(properties, "customLevel.", "CustomLevel", "intLevel"));
    children.addAll(listed("script").stream().map(this::component).toList());
    children.addAll(filters(listed("filter"), !top.at("filters").takeAs("").isEmpty()));
    children.add(
        plugin("Appenders", top, listed("appender").stream().map(this::component).toList()));
    List<Element> loggers = new ArrayList<>();
    listed("logger").stream()
        .filter(key -> !key.name().equals("root"))
        .forEach(key -> loggers.add(logger(key, "Logger")));
    DottedKey root = top.at("rootLogger");
    if (root.take() != null || !root.below().isEmpty()) {
      loggers.add(logger(root, "Root"));
    }
    children.add(plugin("Loggers", top, loggers));
    top.below().stream()
        .filter(key -> !key.name().matches("(appender|logger|filter|script)s|rootLogger"))
        .forEach(key -> children.addAll(key.takeAs(key.name())));
    return plugin("Configuration", top, children);
  }

  private static List<Element> pairs(Element properties, String prefix, String type, String value) {
    List<Element> pairs = new ArrayList<>();
    for (Element each : properties.children()) {
      if (each.name().startsWith(prefix)) {
        int line = each.take().line();
        Element name = Element.attribute("name", line, each.name().substring(prefix.length()));
        pairs.add(
            new Element(
                type, line, "", List.of(name, Element.attribute(value, line, each.text()))));
      }
    }
    return pairs;
  }

  /** With the old list, as in {@code appenders = a, b}, only those in it count. */
  private List<DottedKey> listed(String kind) {
    String list = top.at(kind + "s").take();
    return list == null
        ? top.at(kind).below()
        : Arrays.stream(list.split(","))
            .map(String::trim)
            .distinct()
            .map(top.at(kind)::at)
            .toList();
  }

  private Element logger(DottedKey key, String type) {
    List<Element> children = new ArrayList<>(key.takeAs("levelAndRefs"));
    for (String attribute : List.of("name", "level", "additivity", "includeLocation")) {
      children.addAll(key.at(attribute).takeAs(attribute));
    }
    var unused = key.at("appenderRefs").take();
    for (DottedKey ref : key.at("appenderRef").below()) {
      List<Element> parts = new ArrayList<>(ref.at("ref").takeAs("ref"));
      parts.addAll(ref.at("level").takeAs("level"));
      parts.addAll(ownFilters(ref));
      children.add(plugin("AppenderRef", ref, parts));
    }
    children.addAll(ownFilters(key));
    return plugin(key.at("type").take() == null ? type : "Async" + type, key, children);
  }

  private Element component(DottedKey key) {
    String type = key.at("type").take();
    List<Element> children = new ArrayList<>();
    List<DottedKey> nested = new ArrayList<>();
    for (DottedKey part : key.below()) {
      if (!part.name().equals("type")) {
        children.addAll(part.takeAs(part.name()));
      }
      if (part.name().equals("filter") && part.at("type").take() == null) {
        children.addAll(ownFilters(key));
      } else if (!part.below().isEmpty()) {
        nested.add(part);
      }
    }
    if ("Filters".equalsIgnoreCase(type)) {
      children.addAll(filters(nested, false));
    } else {
      // Log4j's order here is that of a hash table, so assume the one that deletes the least.
      nested.stream()
          .map(this::component)
          .sorted(Comparator.comparing(each -> !each.is("IfLastModified")))
          .forEach(children::add);
    }
    if (type == null) {
      notes.differs(
          plugin("", key, List.of()), key.name() + " has no type, so Log4j refused the whole file");
    }
    return plugin(type == null ? key.name() : type, key, children);
  }

  private List<Element> ownFilters(DottedKey holder) {
    List<DottedKey> keys = holder.at("filter").below();
    if (keys.size() < 2) {
      return filters(keys, true);
    }
    notes.differs(
        plugin("", keys.get(1), List.of()),
        "Log4j used only one of these filters, and the file does not say which; all are kept");
    return List.of(plugin("Filters", keys.get(0), filters(keys, true)));
  }

  private List<Element> filters(List<DottedKey> keys, boolean isOrdered) {
    List<Element> filters = keys.stream().map(this::component).toList();
    if (!isOrdered
        && filters.size() > 1
        && filters.stream()
            .flatMap(filter -> filter.children().stream())
            .anyMatch(child -> child.text().trim().equalsIgnoreCase("accept"))) {
      notes.differs(
          plugin("", keys.get(0), List.of()),
          "Log4j asked these filters in no set order; here it is that of the file");
    }
    return filters;
  }

  private static Element plugin(String type, DottedKey key, List<Element> children) {
    return new Element(type, key.line(), "", children);
  }
}
