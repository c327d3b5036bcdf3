package dev.sluice.spi;

import java.io.IOException;

/**
 * Thrown by an appender whose destination has answered, and has taken none of the events that are
 * not yet marked. The engine splits the batch to find the events at fault. One of them fails only
 * if later events get through while it does not, so a destination that refuses all alike loses
 * none.
 */
public final class RefusedException extends IOException {
  private static final long serialVersionUID = 1L;

  private final boolean unclear;

  private RefusedException(String reason, boolean unclear) {
    super(reason);
    this.unclear = unclear;
  }

  /**
   * For an answer that blames the content or its size, such as HTTP's 400 or a broken constraint.
   *
   * @param reason goes to the status log, so it must hold no secret
   */
  public static RefusedException ofContent(String reason) {
    return new RefusedException(reason, false);
  }

  /** For one that may be anybody's fault, such as HTTP's 500. It counts only if it repeats. */
  public static RefusedException unclear(String reason) {
    return new RefusedException(reason, true);
  }

  /** Whether it was made by {@link #unclear}. */
  public boolean isUnclear() {
    return unclear;
  }
}
