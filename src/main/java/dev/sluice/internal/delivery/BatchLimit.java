package dev.sluice.internal.delivery;

/** The most that one write of an appender is handed. A larger event goes alone. */
public record BatchLimit(int events, int bytes) {
  /** Whatever its queue or spool gives. */
  public static final BatchLimit NONE = new BatchLimit(Integer.MAX_VALUE, Integer.MAX_VALUE);
}
