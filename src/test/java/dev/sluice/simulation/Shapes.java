package dev.sluice.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Draws a graph, and then each next one by a few changes to the last. */
final class Shapes {
  private static final int MOST_APPENDERS = 12;

  private final Dice dice;
  private final Options options;
  private final Destinations destinations;
  private int names;
  private Node root = new Node(Node.Kind.ROOT, null);

  Shapes(Dice dice, Options options, Destinations destinations) {
    this.dice = dice;
    this.options = options;
    this.destinations = destinations;
  }

  Node next() {
    root = root.copy();
    if (root.children.isEmpty() || dice.percent(8)) {
      begin();
    } else {
      for (int i = dice.oneOf(0, 1, 1, 1, 1, 2, 2, 4); i > 0; i--) {
        change();
      }
    }
    return root;
  }

  /** The destinations whose events outlast a write: spools, and all but the last of a failover. */
  List<Destination> withSecondChance() {
    return root.destinations()
        .filter(destinations.scripts::containsKey)
        .filter(each -> each instanceof Collector || fallbackOf(each).isPresent())
        .toList();
  }

  /** Changes only the options of the destination's fallback, or else of its own appender. */
  Node nextAround(Destination destination) {
    root = root.copy();
    fallbackOf(destination)
        .or(() -> root.defined().filter(node -> node.destination == destination).findAny())
        .ifPresent(this::drawOptions);
    mend();
    return root;
  }

  private Optional<Node> fallbackOf(Destination destination) {
    return root.defined()
        .filter(node -> node.kind == Node.Kind.FAILOVER)
        .flatMap(
            failover ->
                failover.children.stream()
                    .dropWhile(child -> child.destinations().noneMatch(destination::equals))
                    .skip(1))
        .findFirst();
  }

  private void begin() {
    root.children.clear();
    for (int i = dice.between(1, 4); i > 0; i--) {
      addWriter(root);
    }
    for (int i = dice.between(0, 3); i > 0; i--) {
      Node parent = anyParent();
      wrap(parent, dice.among(parent.children));
      mend();
    }
    mend();
  }

  private void change() {
    Node parent = anyParent();
    Node node = dice.among(parent.children);
    switch (dice.between(0, 9)) {
      case 0, 1 -> drawOptions(node);
      case 2 -> node.name = drawName(node.kind);
      case 3 -> addWriter(parent);
      case 4 -> parent.children.remove(node);
      case 5 -> wrap(parent, node);
      case 6 -> {
        parent.children.remove(node);
        insert(anyParentOrRoot(), node);
      }
      case 7 -> Collections.rotate(parent.children, 1);
      default -> unwrapAny();
    }
    mend();
  }

  /** An async wrapper is the likeliest to go, since it leaves a queue behind. */
  private void unwrapAny() {
    List<Node> wrappers = root.defined().skip(1).filter(node -> node.destination == null).toList();
    List<Node> queued = wrappers.stream().filter(node -> node.kind == Node.Kind.ASYNC).toList();
    if (!wrappers.isEmpty()) {
      Node wrapper = dice.among(queued.isEmpty() || dice.percent(30) ? wrappers : queued);
      root.defined()
          .filter(node -> node.children.contains(wrapper))
          .findAny()
          .ifPresent(parent -> unwrap(parent, wrapper));
    }
  }

  private Node anyParent() {
    return dice.among(root.defined().filter(node -> !node.children.isEmpty()).toList());
  }

  private Node anyParentOrRoot() {
    return root.children.isEmpty() ? root : anyParent();
  }

  private void insert(Node parent, Node node) {
    parent.children.add(dice.between(0, parent.children.size()), node);
  }

  private void addWriter(Node parent) {
    List<Destination> free = new ArrayList<>(destinations.plain);
    free.removeAll(root.destinations().toList());
    if (!free.isEmpty()) {
      Destination destination = dice.among(free);
      Node.Kind kind =
          destination instanceof Collector
              ? Node.Kind.HTTP
              : destination instanceof FileDestination ? Node.Kind.FILE : Node.Kind.SCRIPTED;
      insert(parent, draw(kind, destination));
    }
  }

  private void wrap(Node parent, Node node) {
    if (root.defined().count() > MOST_APPENDERS) {
      return;
    }
    Node.Kind kind =
        dice.percent(40)
            ? dice.oneOf(Node.Kind.ASYNC, Node.Kind.FAILOVER)
            : dice.among(List.copyOf(EnumSet.range(Node.Kind.ASYNC, Node.Kind.RECORDER)));
    Node wrapper = draw(kind, null);
    parent.children.set(parent.children.indexOf(node), wrapper);
    wrapper.children.add(node);
    if (leastChildren(wrapper) > 1 || dice.percent(40)) {
      addWriter(wrapper);
    }
  }

  private static void unwrap(Node parent, Node wrapper) {
    int index = parent.children.indexOf(wrapper);
    parent.children.remove(index);
    parent.children.addAll(index, wrapper.children);
  }

  private Node draw(Node.Kind kind, Destination destination) {
    Node node = new Node(kind, destination);
    node.name = drawName(kind);
    drawOptions(node);
    return node;
  }

  private void drawOptions(Node node) {
    node.options = options.draw(node.kind);
    if (node.kind == Node.Kind.ROUTING) {
      node.template = dice.percent(70) ? dice.among(destinations.templates) : null;
      node.templateOptions = options.drawForTemplate();
    }
  }

  /** No name, a new one, or one that passes from appender to appender of a type. */
  private String drawName(Node.Kind kind) {
    return dice.percent(45) ? null : kind.type() + (dice.percent(20) ? "_shared" : "_" + ++names);
  }

  /** Makes the graph a valid config again. */
  private void mend() {
    unwrapUnderfilled(root);
    if (root.children.isEmpty()) {
      addWriter(root);
    }
    Set<Object> taken = new HashSet<>();
    for (Node node : root.defined().toList()) {
      node.name = taken.add(node.name) ? node.name : null;
      node.template = taken.add(node.template) ? node.template : null;
    }
  }

  private void unwrapUnderfilled(Node parent) {
    for (Node child : List.copyOf(parent.children)) {
      unwrapUnderfilled(child);
      if (child.children.size() < leastChildren(child)) {
        unwrap(parent, child);
      }
    }
  }

  private int leastChildren(Node node) {
    return switch (node.kind) {
      case FAILOVER -> 2;
      case ROUTING -> options.lossless() ? 2 : 1;
      default -> node.destination == null ? 1 : 0;
    };
  }
}
