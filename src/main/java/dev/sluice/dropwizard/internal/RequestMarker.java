package dev.sluice.dropwizard.internal;

import ch.qos.logback.access.common.spi.IAccessEvent;
import dev.sluice.spi.LogEvent;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * Carries a request to Dropwizard's layouts and filters. Masks, queues and wrappers all keep an
 * event's markers.
 */
@SuppressWarnings("serial") // Logback's requests are serialisable, though their interface is not.
record RequestMarker(IAccessEvent request) implements Marker {
  private static final String NAME = "REQUEST";

  /** Null for any other event, such as a notice of drops. */
  static @Nullable IAccessEvent requestOf(LogEvent event) {
    for (Marker marker : event.markers()) {
      if (marker instanceof RequestMarker carrier) {
        return carrier.request;
      }
    }
    return null;
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public void add(Marker reference) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean remove(Marker reference) {
    return false;
  }

  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // SLF4J has deprecated it, and nobody calls it here.
  @Override
  public boolean hasChildren() {
    return false;
  }

  @Override
  public boolean hasReferences() {
    return false;
  }

  @Override
  public Iterator<Marker> iterator() {
    return Collections.emptyIterator();
  }

  @Override
  public boolean contains(Marker other) {
    return contains(other.getName());
  }

  @Override
  public boolean contains(String name) {
    return NAME.equals(name);
  }

  @Override
  public String toString() {
    return NAME;
  }
}
