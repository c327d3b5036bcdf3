package dev.sluice.layout.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.text.UniqueKeys;
import dev.sluice.layout.json.EcsSchema.Kind;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names in one ECS line. Elasticsearch reads a dot as a step into an object, so a name must
 * agree with the schema and with the line's other names on what is an object, and its value with
 * the schema's type. One that does not, or that is taken, gets an underscore before it and in place
 * of each dot.
 */
final class EcsNames {
  /** Elasticsearch's default limit. */
  private static final int MAX_DEPTH = 20;

  /** Bounds the work on the names inside a name. */
  private static final int MAX_DOTTED_CHARS = 512;

  private final @Nullable EcsNames earlier;
  private final Set<String> keys = new HashSet<>();
  private final Map<String, Kind> kinds = new HashMap<>();
  private final UniqueKeys substitutes = new UniqueKeys(Set.of());

  /** Goes on from the earlier names, which it does not change. */
  EcsNames(@Nullable EcsNames earlier) {
    this.earlier = earlier;
  }

  /** Returns the key under which to write the value. Null stands for any plain one. */
  String claim(String wanted, @Nullable Object value) {
    // Keys that differ only in half a surrogate pair are the same once written.
    String key =
        UniqueKeys.hasSurrogates(wanted) ? new String(wanted.getBytes(UTF_8), UTF_8) : wanted;
    Map<String, Kind> added = new HashMap<>();
    if (has(key) || !fits(key, value, added)) {
      String flat = key.replace('.', '_');
      do {
        key = substitutes.claim(flat);
      } while (key.equals(flat)
          || has(key)
          || kindOf(key) != Kind.FREE
          || EcsSchema.isMetadata(key));
      added = Map.of(key, Kind.PLAIN);
    }
    keys.add(key);
    kinds.putAll(added);
    return key;
  }

  /** Keeps later fields from these keys. */
  void reserve(String... reserved) {
    keys.addAll(List.of(reserved));
  }

  boolean has(String key) {
    return keys.contains(key) || (earlier != null && earlier.has(key));
  }

  /** Whether a field is of the usual sort, which keeps its key and has no bearing on others. */
  boolean isPlainlyFree(String key, @Nullable Object value) {
    return !(value instanceof Map || value instanceof Collection)
        && key.indexOf('.') < 0
        && !key.isBlank()
        && !EcsSchema.isMetadata(key)
        && !UniqueKeys.hasSurrogates(key)
        && kindOf(key) == Kind.FREE;
  }

  private boolean fits(String name, @Nullable Object value, Map<String, Kind> added) {
    int depth = 0;
    int start = 0;
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', start)) {
      if (++depth == MAX_DEPTH
          || name.length() > MAX_DOTTED_CHARS
          || name.substring(start, dot).isBlank()
          || !agrees(name.substring(0, dot), Kind.OBJECT, added)) {
        return false;
      }
      start = dot + 1;
    }
    if (name.substring(start).isBlank()) {
      return false;
    } else if (value instanceof Map<?, ?> members) {
      return agrees(name, Kind.OBJECT, added)
          && members.entrySet().stream()
              .allMatch(member -> fits(name + "." + member.getKey(), member.getValue(), added));
    } else if (value instanceof Collection<?> items && !items.isEmpty()) {
      return items.stream().allMatch(item -> fits(name, item, added));
    }
    return agrees(name, Kind.PLAIN, added)
        && (value == null
            || value instanceof Collection
            || EcsSchema.kindOf(name) != Kind.PLAIN
            || EcsValueTypes.allow(name, value));
  }

  private boolean agrees(String name, Kind kind, Map<String, Kind> added) {
    Kind known = requireNonNullElse(added.put(name, kind), kindOf(name));
    return (known == Kind.FREE || known == kind) && !EcsSchema.isMetadata(name);
  }

  private Kind kindOf(String name) {
    Kind own = kinds.get(name);
    return own != null ? own : earlier != null ? earlier.kindOf(name) : EcsSchema.kindOf(name);
  }
}
