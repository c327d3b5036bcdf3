package dev.sluice.config.internal.tree;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Conversions between trees and plain Java values. */
public final class Trees {
  private static final Pattern INTEGER = Pattern.compile("[-+]?(0|[1-9]\\d*)");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d+\\.\\d+([eE][-+]?\\d{1,3})?");

  private Trees() {}

  /** Makes a tree of maps, collections and single values, all at one origin. */
  public static Node of(@Nullable Object value, Origin origin) {
    if (value instanceof Map<?, ?> map) {
      List<Node.Entry> entries = new ArrayList<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        entries.add(
            new Node.Entry(String.valueOf(entry.getKey()), origin, of(entry.getValue(), origin)));
      }
      return new Node.Mapping(entries, origin);
    }
    if (value instanceof Collection<?> items) {
      List<Node> nodes = new ArrayList<>();
      for (Object item : items) {
        nodes.add(of(item, origin));
      }
      return new Node.Sequence(nodes, origin);
    }
    if (value instanceof String text) {
      return new Node.Scalar(text, Node.Style.QUOTED, origin);
    }
    if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Enum<?>
        || value instanceof Path
        || value instanceof Duration
        || value instanceof ZoneId) {
      return new Node.Scalar(String.valueOf(value), Node.Style.PLAIN, origin);
    }
    return new Node.Given(value, origin);
  }

  /**
   * The value as maps, lists, strings and null, with only what is plainly a number or a boolean
   * made one.
   */
  public static @Nullable Object plain(Node node) {
    return plain(node, Trees::typed);
  }

  /** The value as Dropwizard types it, where {@code yes} is a boolean and {@code 0x1F} a number. */
  public static @Nullable Object asInDropwizard(Node node) {
    return plain(node, YamlTypes::of);
  }

  private static @Nullable Object plain(Node node, Function<String, Object> types) {
    Node value = structured(node);
    if (value instanceof Node.Mapping mapping) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      mapping.entries().forEach(entry -> map.put(entry.key(), plain(entry.value(), types)));
      return map;
    }
    if (value instanceof Node.Sequence sequence) {
      List<@Nullable Object> list = new ArrayList<>();
      sequence.items().forEach(item -> list.add(plain(item, types)));
      return list;
    }
    if (value instanceof Node.Scalar scalar && !scalar.isEmpty()) {
      return scalar.isPlain() ? types.apply(scalar.text()) : scalar.text();
    }
    return value instanceof Node.Given given ? given.value() : null;
  }

  /** A value that equals another's exactly when the two were written alike, wherever that was. */
  public static Object content(Node node) {
    if (node instanceof Node.Mapping mapping) {
      List<Object> entries = new ArrayList<>();
      for (Node.Entry entry : mapping.entries()) {
        entries.add(Map.entry(entry.key(), content(entry.value())));
      }
      return new HashSet<>(entries);
    }
    if (node instanceof Node.Sequence sequence) {
      List<Object> items = new ArrayList<>();
      for (Node item : sequence.items()) {
        items.add(content(item));
      }
      return items;
    }
    return node instanceof Node.Scalar scalar
        ? List.of(scalar.text(), scalar.isPlain())
        : node instanceof Node.Given given ? given.value() : node;
  }

  /**
   * Reads a supplied scalar as a flow map or list, if it is one; returns any other node as it is.
   */
  public static Node structured(Node node) {
    if (node instanceof Node.Scalar scalar
        && scalar.style() == Node.Style.SUPPLIED
        && (scalar.text().startsWith("{") || scalar.text().startsWith("["))) {
      return requireNonNullElse(YamlReader.fragment(scalar), node);
    }
    return node;
  }

  private static Object typed(String text) {
    if (text.length() < 100 && INTEGER.matcher(text).matches()) {
      BigInteger number = new BigInteger(text);
      if (number.bitLength() < Integer.SIZE) {
        return number.intValue();
      }
      return number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
    }
    if (DECIMAL.matcher(text).matches()) {
      return Double.valueOf(text);
    }
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
        ? Boolean.valueOf(text)
        : text;
  }

  /** The entries of a map and of the maps in it, with their keys joined by dots. */
  public static List<Node.Entry> leaves(Node.Mapping mapping) {
    List<Node.Entry> leaves = new ArrayList<>();
    for (Node.Entry entry : mapping.entries()) {
      if (entry.value() instanceof Node.Mapping inner) {
        for (Node.Entry leaf : leaves(inner)) {
          leaves.add(new Node.Entry(entry.key() + "." + leaf.key(), leaf.origin(), leaf.value()));
        }
      } else {
        leaves.add(entry);
      }
    }
    return leaves;
  }
}
