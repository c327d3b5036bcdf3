package dev.sluice.simulation;

import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** An appender in a drawn config, or the root. It is changed only while its config is drawn. */
final class Node {
  enum Kind {
    ROOT,
    FILE,
    SCRIPTED,
    HTTP,
    ASYNC,
    FAILOVER,
    /** Its first child is the fixed route, and the others are its {@code appenders}. */
    ROUTING,
    REWRITE,
    RECORDER;

    String type() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final Kind kind;

  /** Null for a wrapper. No config has one destination twice. */
  final Destination destination;

  final List<Node> children = new ArrayList<>();

  /** Null if it is left to be numbered. */
  String name;

  Map<String, Object> options = Map.of();
  Destinations.Template template;
  Map<String, Object> templateOptions = Map.of();

  Node(Kind kind, Destination destination) {
    this.kind = kind;
    this.destination = destination;
  }

  Node copy() {
    Node copy = new Node(kind, destination);
    copy.name = name;
    copy.options = options;
    copy.template = template;
    copy.templateOptions = templateOptions;
    children.forEach(child -> copy.children.add(child.copy()));
    return copy;
  }

  /** The {@linkplain Books group of accounts} that it counts in. */
  String group() {
    return name == null ? kind.type() : name;
  }

  /** This and all that the config defines behind it. */
  Stream<Node> defined() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Node::defined));
  }

  /** As {@link #defined}, with the appenders that templates make. */
  Stream<Node> running() {
    return defined().flatMap(node -> Stream.concat(Stream.of(node), node.routes()));
  }

  Stream<Destination> destinations() {
    return running().map(node -> node.destination).filter(Objects::nonNull);
  }

  /** Whether its threshold lets the level through. */
  boolean takes(Level level) {
    return level.isAtLeast((Level) options.getOrDefault("threshold", Level.ALL));
  }

  /** Whether it is a recorder that keeps this level back. */
  boolean holds(Level level) {
    return kind == Kind.RECORDER && !level.isAtLeast((Level) options.get("passThrough"));
  }

  /** The appenders that it can pass a tenant's event to. */
  List<Node> next(String tenant) {
    if (kind != Kind.ROUTING) {
      return children;
    } else if (tenant.equals(Event.FIXED_TENANT)) {
      return children.subList(0, 1);
    } else if (template != null && template.byTenant().containsKey(tenant)) {
      return List.of(route(tenant));
    }
    return children.subList(1, children.size());
  }

  private Stream<Node> routes() {
    return template == null ? Stream.of() : template.byTenant().keySet().stream().map(this::route);
  }

  private Node route(String tenant) {
    Node route = new Node(Kind.FILE, template.byTenant().get(tenant));
    route.name = group() + "-routes";
    return route;
  }
}
