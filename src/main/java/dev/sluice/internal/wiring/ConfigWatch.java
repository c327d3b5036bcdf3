package dev.sluice.internal.wiring;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.internal.Background;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reloads a config when its text changes. It reads the file by its path each time, and so sees a
 * swapped symbolic link, which the system's change notifications do not report for the file itself.
 */
final class ConfigWatch {
  private final Runnable reload;
  private final ConfigSource source;
  private final Duration interval;
  private volatile boolean stopped;
  // Handed from one look to the next.
  private @Nullable String tried;
  private @Nullable String seen;

  ConfigWatch(Runnable reload, ConfigSource.Snapshot running, Duration interval) {
    this.reload = reload;
    this.interval = interval;
    source = running.source();
    tried = running.text();
    seen = tried;
    schedule();
  }

  void stop() {
    stopped = true;
  }

  private void schedule() {
    if (!stopped) {
      var unused = Background.after(interval, this::look);
    }
  }

  private void look() {
    try {
      String text = source.peek();
      // A file that is still being written differs from one look to the next.
      boolean settled = Objects.equals(text, seen);
      seen = text;
      if (settled && !Objects.equals(text, tried) && !stopped) {
        tried = text;
        reload.run();
      }
    } catch (ConfigException e) {
      StatusLog.reportFindings(
          Level.ERROR, "reload", "the old config goes on, because " + e.getMessage());
    } catch (RuntimeException e) {
      StatusLog.report(stopped ? Level.INFO : Level.ERROR, "reload", "failed", e);
    } finally {
      schedule();
    }
  }
}
