package dev.sluice.internal.event;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.helpers.BasicMarkerFactory;

/** Reads the application's markers, which may throw or refer to each other without end. */
public final class Markers {
  private static final String FAILED = "[FAILED getName()]";

  private Markers() {}

  /**
   * The marker itself, since an appender may know its class; or a stand-in if its name fails or is
   * huge.
   */
  public static Marker readable(Marker marker) {
    String name = name(marker);
    return name.equals(FAILED) || name.length() > TextLimit.chars()
        ? named(EventCut.text(name, TextLimit.chars()))
        : marker;
  }

  /** The same for each marker that is not null. */
  public static List<Marker> readable(List<? extends @Nullable Marker> given) {
    List<Marker> markers = new ArrayList<>();
    TextLimit limit = new TextLimit();
    try {
      for (Marker marker : given) {
        if (limit.isSpent()) {
          markers.add(named(EventCut.MARK));
          break;
        }
        if (marker != null) {
          Marker kept = readable(marker);
          limit.count(name(kept).length() + 1);
          markers.add(kept);
        }
      }
    } catch (Throwable fault) {
      StatusLog.report(Level.WARN, "event", "a list of markers failed", fault);
      markers.add(named("[FAILED markers]"));
    }
    return List.copyOf(markers);
  }

  /** A marker's name; one that fails says so. */
  public static String name(Marker marker) {
    try {
      return requireNonNull(marker.getName());
    } catch (Throwable fault) {
      StatusLog.report(
          Level.WARN, "event", "getName() failed on a " + marker.getClass().getName(), fault);
      return FAILED;
    }
  }

  /** A marker that is nothing but a name. */
  public static Marker named(String name) {
    return new BasicMarkerFactory().getDetachedMarker(name);
  }
}
