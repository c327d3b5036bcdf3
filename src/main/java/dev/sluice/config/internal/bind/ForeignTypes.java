package dev.sluice.config.internal.bind;

import dev.sluice.spi.CheckContext;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Types that were written for another framework's interfaces, and are bound by that framework's
 * rules.
 */
public interface ForeignTypes {
  /** None at all. */
  ForeignTypes NONE = kind -> Map.of();

  /** A kind's types, by name. */
  Map<String, Foreign> of(Kind kind);

  /**
   * Whether the framework ignores keys that it does not know, so that they may only be warned of.
   */
  default boolean toleratesUnknownKeys() {
    return false;
  }

  /** One such type. */
  interface Foreign {
    /** Whether Sluice's own type of the same name, if it has one, stands in for it. */
    boolean isReplaceable();

    /** The names of its options. */
    Set<String> options();

    /** Returns a factory of Sluice's that wraps it; or null, having reported why not. */
    @Nullable Object adapt(Map<String, @Nullable Object> options, CheckContext findings);
  }
}
