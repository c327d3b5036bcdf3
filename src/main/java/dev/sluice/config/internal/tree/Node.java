package dev.sluice.config.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A value in a config. Scalars stay text until the option that takes them says what they are. */
public sealed interface Node {
  /** Where it was written. */
  Origin origin();

  /** Whether it is YAML's null, which leaves an option at its default. */
  default boolean isEmpty() {
    return false;
  }

  /** How a scalar was written. */
  enum Style {
    QUOTED,
    PLAIN,
    /** Plain, and supplied by a variable or an override, so it may be a whole flow map or list. */
    SUPPLIED,
    /** Quoted, and supplied in part by a variable. */
    SUPPLIED_QUOTED,
    /** Supplied by a lookup, such as a mounted secret. */
    SECRET
  }

  /** A single value. */
  record Scalar(String text, Style style, Origin origin) implements Node {
    /** Whether YAML would read a number, a boolean or a null in it. */
    public boolean isPlain() {
      return style == Style.PLAIN || style == Style.SUPPLIED;
    }

    @Override
    public boolean isEmpty() {
      return isPlain() && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
    }
  }

  /** A list. */
  record Sequence(List<Node> items, Origin origin) implements Node {}

  /** An object that code handed over ready. */
  record Given(Object value, Origin origin) implements Node {}

  /** Stands for a value whose problem has been reported. */
  record Broken(Origin origin) implements Node {}

  /** Stands for what could not be read, which is a mistake only if the block holds it. */
  record Unreadable(String reason, Origin origin) implements Node {}

  /** A key, where it was written, and its value. */
  record Entry(String key, Origin origin, Node value) {}

  /** A map, in the order written. */
  record Mapping(List<Entry> entries, Origin origin) implements Node {
    /** The form in which {@code timeZone}, {@code time_zone} and {@code time-zone} are the same. */
    public static String fold(String name) {
      return name.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    /** The last entry for an option in any spelling; null if there is none or it is empty. */
    public @Nullable Entry option(String name) {
      String folded = fold(name);
      for (int i = entries.size() - 1; i >= 0; i--) {
        Entry entry = entries.get(i);
        if (fold(entry.key()).equals(folded)) {
          return entry.value().isEmpty() ? null : entry;
        }
      }
      return null;
    }

    /** Returns a copy without an option. */
    public Mapping without(String name) {
      List<Entry> kept = new ArrayList<>(entries);
      for (int i = kept.size() - 1; i >= 0; i--) {
        if (fold(kept.get(i).key()).equals(fold(name))) {
          kept.remove(i);
        }
      }
      return new Mapping(kept, origin);
    }

    /** Returns a copy with an option set. */
    public Mapping with(String name, Node value) {
      List<Entry> all = new ArrayList<>(without(name).entries);
      all.add(new Entry(name, value.origin(), value));
      return new Mapping(all, origin);
    }
  }
}
