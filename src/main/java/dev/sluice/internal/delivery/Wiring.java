package dev.sluice.internal.delivery;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.spi.AppenderTemplate;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.util.Collection;

/**
 * What the engine's {@link BuildContext} can do for built-in types beyond what is offered to all.
 */
public interface Wiring {
  /** The engine's side of a context. */
  static Wiring of(BuildContext context) {
    return (Wiring) context;
  }

  /** Makes appenders from a template. */
  Spawner spawner(AppenderTemplate template);

  /** The accounts of the appender that is being built. */
  Accounts accounts();

  /** Makes the appenders of one template. */
  interface Spawner {
    /** Returns an open appender for a value that is safe in a file name. */
    RunningAppender spawn(String value) throws IOException;

    /** The template's threshold. */
    Level threshold();

    /** Drains and closes some, or leaves them writable at an exit. */
    void stop(Collection<RunningAppender> appenders, boolean exit);
  }
}
