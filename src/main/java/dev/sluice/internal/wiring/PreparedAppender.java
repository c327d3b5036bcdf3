package dev.sluice.internal.wiring;

import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.internal.pipeline.AppenderParts;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.Wrapper;
import java.io.IOException;

/**
 * An appender that is built, but has no queue or thread yet.
 *
 * @param content equal for two appenders that would be built alike
 */
record PreparedAppender(
    AppenderDefinition definition,
    Object content,
    Identity identity,
    AppenderParts parts,
    FactoryContext context) {
  boolean forwards() {
    return definition.declarations().forwards() || parts.appender() instanceof Wrapper;
  }

  /** Whether it passes events on from a queue. */
  boolean forwardsLater() {
    return forwards() && parts.policy().async() && !(parts.appender() instanceof Wrapper);
  }

  /** How well it fits as the successor of another at the same destination; 0 if not at all. */
  int fitAfter(PreparedAppender old) {
    int alike =
        (content.equals(old.content) ? 2 : 0) + (parts.name().equals(old.parts.name()) ? 1 : 0);
    if (forwards() || old.forwards()) {
      return 0;
    } else if (identity.overlaps(old.identity)) {
      return alike + (identity.sharesPathWith(old.identity) ? 8 : 4);
    }
    return !identity.isDeclared() && identity.equals(old.identity) ? alike : 0;
  }

  /** Closes one that will never run. */
  void discard() {
    try {
      parts.appender().close();
    } catch (IOException | RuntimeException e) {
      StatusLog.report(
          Level.WARN, "appender " + parts.name(), "was not needed, and failed to close", e);
    }
  }
}
