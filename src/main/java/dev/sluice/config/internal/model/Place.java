package dev.sluice.config.internal.model;

import dev.sluice.config.internal.tree.Origin;

/** An option's path, and where it was written. */
public record Place(Origin origin, String path) {
  @Override
  public String toString() {
    return path + " (" + origin + ")";
  }
}
