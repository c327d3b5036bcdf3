package dev.sluice.convert.internal.source;

/** Says why a file is no config that can be converted. */
public final class UnreadableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;

  /** The line is 0 for a fault of the whole file. */
  public UnreadableException(int line, String reason) {
    super(reason);
    this.line = line;
  }

  public int line() {
    return line;
  }
}
