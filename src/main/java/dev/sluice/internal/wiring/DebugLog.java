package dev.sluice.internal.wiring;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigSearch;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.StringJoiner;

/** What the status log says of a start at INFO: which config runs, and what it opens. */
final class DebugLog {
  private DebugLog() {}

  static void searching() {
    if (StatusLog.shows(Level.INFO)) {
      StatusLog.reportFindings(Level.INFO, "config", ConfigSearch.describe());
    }
  }

  static void starting(CheckedConfig config) {
    if (StatusLog.shows(Level.INFO)) {
      String source =
          config.snapshot() == null ? "a config from code or the defaults" : config.source();
      StatusLog.report(
          Level.INFO,
          "config",
          "starting " + source + ", with root level " + config.block().level());
    }
  }

  static void opening(PreparedAppender appender) {
    if (StatusLog.shows(Level.INFO)) {
      AppenderDefinition definition = appender.definition();
      StringJoiner text = new StringJoiner("; ");
      text.add("opening type " + definition.type() + " of " + definition.place().origin());
      appender.identity().paths().stream().sorted().forEach(path -> text.add("real path " + path));
      definition.declarations().explanation().forEach(text::add);
      definition.declarations().uses().forEach(use -> text.add("passes events to " + use.name()));
      StatusLog.report(Level.INFO, "appender " + appender.parts().name(), text.toString());
    }
  }
}
