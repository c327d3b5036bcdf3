package dev.sluice.config.internal.model;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.AppenderFactory;
import org.jspecify.annotations.Nullable;

/** One appender of a config. Two that read alike are still two. */
public final class AppenderDefinition {
  private final String type;
  private final AppenderFactory factory;
  private final AppenderOptions options;
  private final Place place;
  private final Object content;
  private final Declarations declarations;
  private final GivenLayout givenLayout;
  private @Nullable String name;

  /** {@code content} is equal for two definitions that were written alike. */
  public AppenderDefinition(
      String type,
      AppenderFactory factory,
      AppenderOptions options,
      Place place,
      Object content,
      Declarations declarations,
      GivenLayout givenLayout) {
    this.givenLayout = givenLayout;
    this.type = type;
    this.factory = factory;
    this.options = options;
    this.place = place;
    this.content = content;
    this.declarations = declarations;
  }

  /** What the config itself says of the layout, for a type with a default of its own. */
  public record GivenLayout(boolean hasLayout, @Nullable String logFormat) {}

  public GivenLayout givenLayout() {
    return givenLayout;
  }

  public String type() {
    return type;
  }

  public AppenderFactory factory() {
    return factory;
  }

  public AppenderOptions options() {
    return options;
  }

  public Place place() {
    return place;
  }

  public Object content() {
    return content;
  }

  public Declarations declarations() {
    return declarations;
  }

  /** Unique in its config. */
  public String name() {
    return requireNonNull(name);
  }

  boolean isNamed() {
    return name != null;
  }

  void setName(String name) {
    this.name = name;
  }
}
