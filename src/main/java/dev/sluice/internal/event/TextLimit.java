package dev.sluice.internal.event;

/**
 * Bounds what an event takes from the application, before any filter, mask or layout copies it. The
 * message, the MDC, the key-values, the markers and the exception each have the limit to
 * themselves, so that a huge part that no layout writes costs the others nothing.
 *
 * <p>An instance counts the characters of one part that has several texts.
 */
public final class TextLimit {
  /** What a text keeps however large those before it were, so that ids and names stay whole. */
  private static final int LEAST_CHARS = 1024;

  private static final int USUAL_CHARS = 1 << 20;

  /** Not volatile: the swap that brings an appender into use publishes it. */
  private static int chars = USUAL_CHARS;

  private long left = chars;

  TextLimit() {}

  /**
   * Makes room for an appender with this {@code maxEventSize}. The limit does not fall at a reload,
   * since the appenders of an earlier config may still be at work.
   */
  public static synchronized void allow(int maxEventSize) {
    chars = Math.max(chars, maxEventSize);
  }

  /** Takes the room back at a close, so that the next start pays only for its own. */
  public static synchronized void reset() {
    chars = USUAL_CHARS;
  }

  /** The limit, beyond which no appender could write a text whole. */
  static int chars() {
    return chars;
  }

  /** Begins to count another part. */
  void renew() {
    left = chars;
  }

  /** How long the next text may be. */
  int room() {
    return (int) Math.max(LEAST_CHARS, left);
  }

  /** Counts a text, and returns as much of it as there is room for. */
  String take(String text) {
    String kept = EventCut.text(text, room());
    count(kept.length() + 1);
    return kept;
  }

  /** Counts characters; a negative number gives them back. */
  void count(long taken) {
    left -= taken;
  }

  /** What is left, to give back what a failed attempt took. */
  long left() {
    return left;
  }

  /**
   * Whether the short texts beyond the limit have reached it once more, so that the rest must go.
   */
  boolean isSpent() {
    return left < -chars;
  }
}
