package dev.sluice.internal.status;

import dev.sluice.spi.Status;

/**
 * An entry as it was reported, with what hides the secrets that were known at that time.
 *
 * @param status may hold secrets
 */
record StatusEntry(Status status, SecretHider hider) {
  /** Reads the exception, which is the application's code, so call it under no lock. */
  Status withoutSecrets() {
    Throwable cause = status.cause();
    return new Status(
        status.level(),
        hider.hideInName(status.source()),
        hider.hide(status.message()),
        cause == null ? null : CleanedException.of(cause, hider));
  }
}
