package dev.sluice.appender.file;

import dev.sluice.spi.CheckContext;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds the names by which hosts that share a config and a folder would take each other's files.
 */
final class OtherHosts {
  /** Host names that differ only by a number, which could be read as an index. */
  private static final List<String> SIMILAR = List.of("%host1", "%host-1", "1%host", "1-%host");

  private static final ArchiveName SAMPLE =
      new ArchiveName(Instant.parse("2030-07-02T01:01:01Z"), 1);

  private OtherHosts() {}

  /** {@code active} is empty if each file is written under its archive's name. */
  static void check(
      CheckContext context,
      String option,
      String pattern,
      String active,
      Function<String, ArchivePattern> parser) {
    if (!HostToken.isIn(pattern)) {
      if (HostToken.isIn(active)) {
        context.warn(
            option,
            "has no %host, so in a folder that hosts share, each deletes the others' archives");
      }
      return;
    }
    Function<Path, Optional<Archive>> own = parser.apply(pattern).recogniser(SAMPLE.time());
    for (String other : SIMILAR) {
      Path archive = parser.apply(HostToken.replace(pattern, other)).path(SAMPLE);
      Path file = new ActiveName(HostToken.fill(Path.of(HostToken.replace(active, other)))).path();
      Optional<Archive> taken =
          own.apply(archive).or(() -> HostToken.isIn(active) ? own.apply(file) : Optional.empty());
      if (taken.isPresent()) {
        context.warn(
            option,
            "would take "
                + taken.get().path().getFileName()
                + " of a host named "
                + HostToken.fill(other)
                + " for an archive; put \"_\" between %host and the number, or give each host a"
                + " folder, as in logs/%host/");
        return;
      }
    }
  }
}
