package dev.sluice.fuzz;

import dev.sluice.config.LoggingConfig;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An archive pattern is accepted or refused. It is never run, as it could name any folder. */
final class ArchivePatterns implements FuzzTarget {
  @Override
  public List<String> seeds() {
    return List.of(
        "app-%d.log.gz",
        "%d{yyyy/MM,aux}/app-%d{yyyy-MM-dd_HH,UTC}.%i.zip",
        "app-%pid-%03i.log",
        "%d{x cannot be bound}",
        "%d{YYYY-ww}/%host-%d{'a'EEE}\\%.%i");
  }

  @Override
  public void run(byte[] input, Path folder) {
    String pattern = folder + "/" + FuzzTarget.literal(input);
    Map<String, Object> appender =
        new HashMap<>(
            Map.of(
                "type",
                "file",
                "currentLogFilename",
                folder + "/app.log",
                "archivedLogFilenamePattern",
                pattern));
    if (pattern.contains("i")) {
      appender.put("maxFileSize", "1MB");
    }
    FuzzTarget.accepts(() -> LoggingConfig.builder().appender(appender).build());
  }
}
