package dev.sluice.internal.status;

import dev.sluice.spi.DestinationDownException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stands in for an exception that quotes a secret. It prints as that would, with its frames. */
final class CleanedException extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int MAX_COPIED = 64;

  private final String heading;

  private CleanedException(String heading, @Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
    this.heading = heading;
  }

  /** The exception itself if neither it nor any behind it holds a secret, and else a copy. */
  static Throwable of(Throwable original, SecretHider hider) {
    Copier copier = new Copier(hider);
    try {
      Throwable copy = copier.copy(original);
      return copy != null && copier.needed ? copy : original;
    } catch (Throwable unreadable) {
      return new CleanedException(
          original.getClass().getName() + " (it cannot be read)", null, null);
    }
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // It must show the original's class.
  public String toString() {
    return heading;
  }

  private static final class Copier {
    private final SecretHider hider;
    private final Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean needed;

    Copier(SecretHider hider) {
      this.hider = hider;
    }

    @Nullable Throwable copy(@Nullable Throwable original) {
      if (original == null || !seen.add(original)) {
        return null;
      } else if (seen.size() > MAX_COPIED) {
        needed = true;
        return null;
      }
      String given = original.getMessage();
      String message = given == null ? null : hide(given);
      String type = original.getClass().getName();
      String text = original.toString();
      String heading =
          text.startsWith(type) ? type + hide(text.substring(type.length())) : hide(text);
      Throwable cause = copy(original.getCause());
      Throwable copy =
          original instanceof DestinationDownException
              ? new DestinationDownException(String.valueOf(message), cause)
              : new CleanedException(heading, message, cause);
      copy.setStackTrace(original.getStackTrace());
      for (Throwable suppressed : original.getSuppressed()) {
        Optional.ofNullable(copy(suppressed)).ifPresent(copy::addSuppressed);
      }
      return copy;
    }

    private String hide(String text) {
      String shown = hider.hide(text);
      needed |= !shown.equals(text);
      return shown;
    }
  }
}
