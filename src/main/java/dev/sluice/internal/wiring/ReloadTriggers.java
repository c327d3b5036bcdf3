package dev.sluice.internal.wiring;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.internal.jmx.LoggingBean;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The ways to change a running Sluice from outside that its config asks for. Used under {@link
 * Lifecycle}'s lock.
 */
final class ReloadTriggers {
  private @Nullable ConfigWatch watch;
  private boolean inJmx;

  /** Replaces them with those of a config that has just been swapped in. */
  void follow(Runnable reload, CheckedConfig config) {
    if (watch != null) {
      watch.stop();
    }
    Duration interval = config.block().watch();
    ConfigSource.Snapshot snapshot = config.snapshot();
    watch =
        interval == null || snapshot == null ? null : new ConfigWatch(reload, snapshot, interval);
    if (interval != null && snapshot == null) {
      StatusLog.report(
          Level.WARN,
          "config",
          "\"watch\" has no effect, since this config was not read from a file");
    }
    if (inJmx || config.block().jmx()) {
      inJmx = config.block().jmx();
      LoggingBean.show(inJmx ? reload : null);
    }
  }
}
