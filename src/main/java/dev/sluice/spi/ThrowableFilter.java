package dev.sluice.spi;

/** Changes an event's exception before it is laid out. Many threads call it at once. */
@FunctionalInterface
public interface ThrowableFilter {
  /** Returns the exception to write in place of this one. */
  Thrown apply(Thrown thrown);
}
