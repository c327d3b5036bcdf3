package dev.sluice.spi;

/** Something that costs time on every call, and so is captured only where it is asked for. */
public enum Need {
  /** The first of {@link LogEvent#callers}. */
  CALLER,
  /** All of {@link LogEvent#callers}. */
  CALL_STACK,
  /** An {@link LogEvent#instant} finer than a millisecond. */
  PRECISE_TIME,
  /** {@link LogEvent#rawCall}. */
  RAW_CALL,
  /** {@link Batch#event}, for an appender that writes fields rather than the layout's bytes. */
  EVENT,
  /** Each exception's {@link Thrown#heading}, which costs a call of its {@code toString()}. */
  HEADING
}
