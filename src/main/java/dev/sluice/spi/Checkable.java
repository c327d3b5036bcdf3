package dev.sluice.spi;

/**
 * Options with rules that Jakarta Validation's annotations cannot word well, such as those that
 * span several keys. Any factory, and any object nested in one, may implement it.
 */
public interface Checkable {
  /**
   * Reports what is wrong. It touches no file or socket. It runs even if a constraint is violated,
   * so that all problems come in one report; a required option may therefore be null.
   */
  void check(CheckContext context);
}
