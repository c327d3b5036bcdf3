package dev.sluice.config.internal.tree;

/** A problem after which nothing more of the config can be read. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Origin origin;

  /** The message is shown at the origin. */
  public Refusal(Origin origin, String message) {
    super(message);
    this.origin = origin;
  }

  /** Where the problem is. */
  public Origin origin() {
    return origin;
  }
}
