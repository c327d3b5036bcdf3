package dev.sluice.config.internal.model;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.Level;
import org.jspecify.annotations.Nullable;

/** One place where a config wants an appender: a definition there, or the name of one elsewhere. */
public final class AppenderUse implements AppenderReference {
  private final Place place;
  private final @Nullable String reference;
  private Level threshold;
  private @Nullable AppenderDefinition definition;

  /**
   * With neither a reference nor a definition, it stands for one whose problem has been reported.
   */
  public AppenderUse(
      Place place,
      @Nullable String reference,
      Level threshold,
      @Nullable AppenderDefinition definition) {
    this.place = place;
    this.reference = reference;
    this.threshold = threshold;
    this.definition = definition;
  }

  @Override
  public String name() {
    return definition().name();
  }

  /** The appender that it leads to. */
  public AppenderDefinition definition() {
    return requireNonNull(definition);
  }

  /** The least level that gets into the appender from here. */
  public Level threshold() {
    return stricter(threshold, definition().options().threshold());
  }

  /** Takes the queue from an appender that is defined here, unless it asks for one. */
  public void shareQueue() {
    if (definition != null) {
      definition.options().shareQueue();
    }
  }

  Place place() {
    return place;
  }

  @Nullable String reference() {
    return reference;
  }

  boolean isResolved() {
    return definition != null;
  }

  void follow(AppenderUse target) {
    definition = target.definition;
    threshold = stricter(threshold, target.threshold);
  }

  private static Level stricter(Level one, Level other) {
    return one.isAtLeast(other) ? one : other;
  }
}
