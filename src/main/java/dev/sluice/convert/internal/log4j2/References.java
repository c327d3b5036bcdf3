package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Reference;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the references to appenders, and keeps track of how each appender is reached. */
final class References {
  /** A queue that stands for a reference with filters, which Sluice's references do not have. */
  private record Filtered(Options queue, String target) {}

  private final Map<String, Plugin> appenders;
  private final Block block;
  private final Map<String, Options> defined = new HashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final Map<String, Location> locations = new HashMap<>();
  private final List<Filtered> filtered = new ArrayList<>();

  References(Map<String, Plugin> appenders, Block block) {
    this.appenders = appenders;
    this.block = block;
  }

  static List<Plugin> refsIn(Plugin holder) {
    return holder.all("AppenderRef", "appender-ref");
  }

  /** The logger's filters are those that apply to each of its references. */
  Reference fromLogger(Plugin ref, List<Options> loggerFilters, Location location) {
    locations.merge(nameIn(ref, "ref"), location, Location::and);
    Reference own = of(ref);
    return loggerFilters.isEmpty() ? own : behind(loggerFilters, own, ref);
  }

  /** Reads an {@code AppenderRef}. */
  Reference of(Plugin ref) {
    String level = Levels.threshold(ref, "level");
    String name = named(ref, "ref").name();
    Reference plain = new Reference(name, Levels.takesAll(level) ? null : level, ref.line());
    List<Options> filters = Filters.of(ref);
    return filters.isEmpty() ? plain : behind(filters, plain, ref);
  }

  /** Reads an attribute that names an appender. */
  Reference named(Plugin holder, String attribute) {
    String name = nameIn(holder, attribute);
    uses.merge(name, 1, Integer::sum);
    return new Reference(name, null, holder.line());
  }

  /** Where a variable without a default picks the appender, the first that fits stands in. */
  private String nameIn(Plugin holder, String attribute) {
    String sample =
        Variables.withDefaults(holder.text(attribute, ""), unset -> "" + Variables.PLACEHOLDER);
    int unknown = sample.indexOf(Variables.PLACEHOLDER);
    if (unknown >= 0) {
      String start = sample.substring(0, unknown);
      String end = sample.substring(sample.lastIndexOf(Variables.PLACEHOLDER) + 1);
      for (String name : appenders.keySet()) {
        if (name.startsWith(start) && name.endsWith(end)) {
          holder
              .at(attribute)
              .differs(
                  "a variable no longer picks the appender; this is the first that fits, " + name);
          return name;
        }
      }
    }
    return holder.fixed(attribute, "");
  }

  private Reference behind(List<Options> filters, Reference target, Plugin at) {
    Options queue =
        Options.ofType("async")
            .put("filterFactories", filters)
            .add("appenders", new Reference(target.name(), null, at.line()));
    filtered.add(new Filtered(queue, target.name()));
    String name = freeName(target.name() + "-filtered");
    define(name, at, queue);
    return new Reference(name, target.threshold(), at.line());
  }

  /** A name that no appender of the file has. */
  String freeName(String wanted) {
    String name = wanted;
    while (appenders.containsKey(name) || defined.containsKey(name)) {
      name = (name.equals(wanted) ? wanted + "-" + defined.size() : name + "-");
    }
    return name;
  }

  void define(String name, Plugin source, Options options) {
    defined.put(name, options);
    block.define(name, source.element(), options);
  }

  /** Whether the file has an appender of this name that writes nothing. */
  boolean discards(String name) {
    Plugin appender = appenders.get(name);
    return appender != null && Appenders.discards(appender);
  }

  /** Call after the loggers are read, and before {@link #locationOf}. */
  void followWrappers() {
    Deque<String> changed = new ArrayDeque<>(locations.keySet());
    while (!changed.isEmpty()) {
      String name = changed.remove();
      Plugin wrapper = appenders.get(name);
      if (wrapper != null) {
        Plugin quiet = wrapper.notingIn(new Options());
        Location passed = Wrappers.locationBehind(quiet, locationOf(name));
        for (String target : targetsOf(quiet.element(), quiet)) {
          if (locations.get(target) != locations.merge(target, passed, Location::and)) {
            changed.add(target);
          }
        }
      }
    }
  }

  private static List<String> targetsOf(Element element, Plugin at) {
    return element.is("ref", "primary")
        ? List.of(Variables.atDefaults(at.scope().lookups().apply(element.text(), at, false)))
        : element.children().stream().flatMap(child -> targetsOf(child, at).stream()).toList();
  }

  /** The appenders that some logger leads to. Call after {@link #followWrappers}. */
  List<Plugin> reached() {
    return appenders.entrySet().stream()
        .filter(each -> locations.containsKey(each.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  Location locationOf(String name) {
    return locations.getOrDefault(name, Location.KNOWN);
  }

  /**
   * An appender that has one reference takes over that one's filters, which leaves the queue
   * needless. A filter that accepts cannot move, since it would pass over the appender's own.
   */
  void moveFiltersToAppenders() {
    for (Filtered each : filtered) {
      Options target = defined.get(each.target());
      List<Object> filters = new ArrayList<>(each.queue().list("filterFactories"));
      if (target != null
          && target.get("type") != null
          && uses.getOrDefault(each.target(), 0) == 1
          && (target.list("filterFactories").isEmpty()
              || filters.stream().noneMatch(Filters::accepts))) {
        filters.addAll(target.list("filterFactories"));
        target.put("filterFactories", filters);
        each.queue().put("filterFactories", null);
      }
    }
  }
}
