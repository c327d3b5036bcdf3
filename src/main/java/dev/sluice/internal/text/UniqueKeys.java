package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Gives the keys of one object names that differ: {@code id}, {@code _id}, {@code __id}, and then
 * {@code _3_id} and so on. Counting, where more underscores would do, keeps the names short and the
 * search linear.
 */
public final class UniqueKeys {
  private final Set<String> reserved;

  /** Each name that is in use, and how many other names have been tried in its place. */
  private final Map<String, Integer> tried = new HashMap<>();

  /** Starts with these names taken. The set is neither copied nor changed. */
  public UniqueKeys(Set<String> reserved) {
    this.reserved = reserved;
  }

  /** Returns the key, or another name if that is taken. */
  public String claim(String wanted) {
    // Keys that differ only in half a surrogate pair are the same once written.
    String key = hasSurrogates(wanted) ? new String(wanted.getBytes(UTF_8), UTF_8) : wanted;
    if (take(key)) {
      return key;
    }
    int count = tried.getOrDefault(key, 0);
    String name;
    do {
      count++;
      name = (count == 1 ? "_" : count == 2 ? "__" : "_" + count + "_") + key;
    } while (!take(name));
    tried.put(key, count);
    return name;
  }

  /** Whether a key may be written otherwise than it reads. */
  public static boolean hasSurrogates(String key) {
    for (int i = 0; i < key.length(); i++) {
      if (Character.isSurrogate(key.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private boolean take(String name) {
    return !reserved.contains(name) && tried.putIfAbsent(name, 0) == null;
  }
}
