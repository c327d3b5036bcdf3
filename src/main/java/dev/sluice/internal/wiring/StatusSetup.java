package dev.sluice.internal.wiring;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.claims.NameClaim;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.StatusOptions;
import dev.sluice.internal.status.StandardStream;
import dev.sluice.internal.status.StatusFile;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.status.StatusOutput;
import dev.sluice.spi.Level;
import org.jspecify.annotations.Nullable;

/** Points the status log where a config wants it. */
final class StatusSetup {
  /** Changed only under the lock of {@link Lifecycle}. */
  private static volatile @Nullable CheckedConfig followed;

  private StatusSetup() {}

  static @Nullable CheckedConfig followed() {
    return followed;
  }

  /** Follows a config; or with null, none. */
  static void follow(@Nullable CheckedConfig config) {
    followed = config;
    StatusOptions options = config == null ? null : config.block().status();
    if (config == null || options == null) {
      StatusLog.writeTo(StatusOutput.DEFAULT);
      return;
    }
    String file = options.file();
    boolean taken = file != null && isAnAppenders(file, config);
    StatusLog.writeTo(
        new StatusOutput(
            options.level(),
            options.isStdout() ? StandardStream.OUT : StandardStream.ERR,
            file == null || taken ? null : new StatusFile(file)));
    if (taken) {
      StatusLog.report(
          Level.ERROR,
          "status",
          file + " is an appender's file by another name, so its lines go to stderr");
    }
  }

  /** The check of the config compares names, and so misses a link from one file to the other. */
  private static boolean isAnAppenders(String file, CheckedConfig config) {
    return config.appenders().stream()
        .anyMatch(each -> Identity.of(each, "").paths().contains(Identity.realPath(file)));
  }

  /** Whether an appender could write, rename or delete the status log's file. */
  static boolean isInReachOf(AppenderDefinition appender) {
    CheckedConfig config = followed;
    return config != null
        && NameClaim.meet(config.block().declarations().names(), appender.declarations().names());
  }
}
