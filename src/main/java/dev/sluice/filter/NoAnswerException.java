package dev.sluice.filter;

/** A condition cannot tell whether an event matches, and has reported that itself. */
final class NoAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NoAnswerException() {
    super(null, null, false, false);
  }
}
