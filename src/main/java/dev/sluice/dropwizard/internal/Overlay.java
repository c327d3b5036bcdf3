package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Origin;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Carries the changes between two trees of Jackson's over to Sluice's tree of the first. What is
 * unchanged keeps its lines, its anchors and its spelling, which Jackson's trees have lost.
 *
 * @param elsewhere the origin of what is new
 */
record Overlay(Origin elsewhere) {
  /** {@code written} is Sluice's form of {@code before}, if there is one. */
  Node apply(JsonNode before, JsonNode after, @Nullable Node written) {
    if (written != null && before.equals(after)) {
      return written;
    } else if (written instanceof Node.Mapping mapping && before.isObject() && after.isObject()) {
      return entries(before, after, mapping);
    } else if (written instanceof Node.Sequence list
        && before.isArray()
        && after.isArray()
        && list.items().size() >= before.size()) {
      return items(before, after, list);
    }
    return convert(after);
  }

  private Node entries(JsonNode before, JsonNode after, Node.Mapping written) {
    List<Node.Entry> entries = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Node.Entry entry : written.entries()) {
      String key = entry.key();
      seen.add(key);
      if (after.has(key) || !before.has(key)) {
        entries.add(
            new Node.Entry(
                key, entry.origin(), apply(before.path(key), after.path(key), entry.value())));
      }
    }
    after
        .fieldNames()
        .forEachRemaining(
            key -> {
              if (!seen.contains(key) && !after.path(key).equals(before.path(key))) {
                entries.add(new Node.Entry(key, elsewhere, convert(after.path(key))));
              }
            });
    return new Node.Mapping(entries, written.origin());
  }

  private Node items(JsonNode before, JsonNode after, Node.Sequence written) {
    List<JsonNode> old = new ArrayList<>();
    before.forEach(old::add);
    List<Node> items = new ArrayList<>();
    for (JsonNode item : after) {
      int place = items.size();
      int same = item.equals(before.path(place)) ? place : old.indexOf(item);
      int from =
          same < 0 && place < old.size() && item.path("type").equals(old.get(place).path("type"))
              ? place
              : same;
      items.add(from < 0 ? convert(item) : apply(old.get(from), item, written.items().get(from)));
    }
    // These are of types that Jackson could not read.
    items.addAll(written.items().subList(old.size(), written.items().size()));
    return new Node.Sequence(items, written.origin());
  }

  Node convert(JsonNode value) {
    if (value instanceof POJONode ready) {
      return new Node.Given(ready.getPojo(), elsewhere);
    } else if (value.isObject()) {
      List<Node.Entry> entries = new ArrayList<>();
      value
          .fieldNames()
          .forEachRemaining(
              key -> entries.add(new Node.Entry(key, elsewhere, convert(value.path(key)))));
      return new Node.Mapping(entries, elsewhere);
    } else if (value.isArray()) {
      List<Node> items = new ArrayList<>();
      value.forEach(item -> items.add(convert(item)));
      return new Node.Sequence(items, elsewhere);
    }
    String text = value.asText();
    // A variable may stand for a whole map, which only a plain scalar can.
    boolean quoted =
        value.isTextual() && !text.isEmpty() && !(text.startsWith("${") && text.endsWith("}"));
    return new Node.Scalar(text, quoted ? Node.Style.QUOTED : Node.Style.PLAIN, elsewhere);
  }
}
