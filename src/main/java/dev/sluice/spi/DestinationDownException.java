package dev.sluice.spi;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Thrown by an appender whose destination is away and may come back. The engine keeps the unwritten
 * events and tries again, with growing pauses.
 */
public final class DestinationDownException extends IOException {
  private static final long serialVersionUID = 1L;

  /** The message goes to the status log, so it must hold no secret. */
  public DestinationDownException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
