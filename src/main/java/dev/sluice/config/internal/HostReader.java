package dev.sluice.config.internal;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;

/** A framework that has its own way from a service's config to the block. */
public interface HostReader {
  /** The block, given the source's text; or an empty value if there is none. */
  Node block(String text, Problems problems);

  /** Adds what the framework configures outside the block, once the overrides are applied. */
  Node complete(Node block, Problems problems);
}
