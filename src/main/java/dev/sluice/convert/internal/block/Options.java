package dev.sluice.convert.internal.block;

import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A map of the block, with the remarks that stand above it. A value is a text, which may have
 * {@link Variables}, a boolean, a number, a {@link Reference}, further options, or a list of those.
 */
public final class Options {
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Set<Remark> remarks = new LinkedHashSet<>();

  /** The lists that {@link #add} has made, and so may change. */
  private final Map<String, List<Object>> ownLists = new HashMap<>();

  public static Options ofType(String type) {
    return new Options().put("type", type);
  }

  /** Null takes the key out. */
  public Options put(String key, @Nullable Object value) {
    ownLists.remove(key);
    if (value == null) {
      values.remove(key);
    } else {
      values.put(key, value);
    }
    return this;
  }

  /** Adds to the list under a key. */
  public Options add(String key, Object item) {
    List<Object> items = ownLists.computeIfAbsent(key, unused -> new ArrayList<>(list(key)));
    items.add(item);
    values.put(key, items);
    return this;
  }

  public @Nullable Object get(String key) {
    return values.get(key);
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** The list under a key; empty if there is none. */
  public List<?> list(String key) {
    return values.get(key) instanceof List<?> items ? items : List.of();
  }

  /**
   * Says that what is written will not be the same. The text should quote no value, which may be a
   * secret.
   */
  public Options differs(Element source, String text) {
    return note(new Remark(source.takeWhole().line(), text, true, List.of()));
  }

  /** Tells of something that is left out or changed, and has no bearing on what is written. */
  public Options remark(Element source, String text) {
    return note(new Remark(source.takeWhole().line(), text, false, List.of()));
  }

  /**
   * Tells of all in an element that no reader has taken. Not knowing what it does, it assumes the
   * worst.
   */
  public Options differsInRestOf(Element source) {
    source.takeRest().forEach(rest -> differs(rest, rest.name() + " is not carried over"));
    return this;
  }

  /** Adds a remark, unless it has the same already. */
  public Options note(Remark remark) {
    remarks.add(remark);
    return this;
  }

  /** Its own, without those of the options in it. */
  public List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  Map<String, Object> values() {
    return values;
  }

  /** Those of a value, and of all in it. */
  static List<Remark> remarksIn(Object value) {
    List<Remark> all = new ArrayList<>();
    if (value instanceof Options options) {
      all.addAll(options.remarks);
      options.values.values().forEach(each -> all.addAll(remarksIn(each)));
    } else if (value instanceof List<?> items) {
      items.forEach(each -> all.addAll(remarksIn(each)));
    }
    return all;
  }
}
