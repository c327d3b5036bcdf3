package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.ConfigSource;
import dev.sluice.config.internal.tree.FileText;
import dev.sluice.internal.Background;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.List;

/**
 * Reloads a config when its text, or that of a file it includes, changes. It reads each file by its
 * path each time, and so sees a swapped symbolic link, which the system's change notifications do
 * not report for the file itself.
 */
final class ConfigWatch {
  private final Runnable reload;
  private final ConfigSource.Snapshot running;
  private final Duration interval;
  private volatile boolean stopped;
  // Handed from one look to the next.
  private List<FileText> tried;
  private List<FileText> seen;

  ConfigWatch(Runnable reload, ConfigSource.Snapshot running, Duration interval) {
    this.reload = reload;
    this.interval = interval;
    this.running = running;
    tried = running.files();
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
      List<FileText> now = tried.stream().map(FileText::now).toList();
      // A file that is still being written differs from one look to the next.
      boolean settled = now.equals(seen);
      seen = now;
      if (settled && !now.equals(tried) && !stopped) {
        tried = now;
        tryReload();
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

  private void tryReload() {
    running.attempt().set(List.of());
    try {
      reload.run();
    } finally {
      List<FileText> read = requireNonNull(running.attempt().get());
      tried = read.isEmpty() ? tried : read;
    }
  }
}
