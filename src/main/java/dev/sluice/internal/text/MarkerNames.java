package dev.sluice.internal.text;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.slf4j.Marker;

/** Looks for names among markers and the markers that they refer to. */
public final class MarkerNames {
  private MarkerNames() {}

  /**
   * Whether any has one of the names. It looks at each once, where {@link Marker#contains(String)}
   * follows every path to it, and a cycle for ever.
   */
  public static boolean reach(List<Marker> markers, Collection<String> names) {
    if (markers.isEmpty()) {
      return false;
    }
    Set<Marker> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    Deque<Marker> waiting = new ArrayDeque<>(markers);
    for (Marker marker = waiting.poll(); marker != null; marker = waiting.poll()) {
      if (seen.add(marker)) {
        if (names.contains(marker.getName())) {
          return true;
        }
        marker.iterator().forEachRemaining(waiting::add);
      }
    }
    return false;
  }
}
