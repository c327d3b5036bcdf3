package dev.sluice.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.release.program.DropwizardMetrics;
import dev.sluice.release.program.Metrics;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/**
 * The names that configs, scripts and dashboards use remain. Both versions are asked for theirs.
 * Each test first looks for a name that it knows, since a reader that found none would pass.
 */
class NamesIT {
  private static final String SHARED_KEYS = "block: every appender";
  private static final Pattern TYPES_KEY = Pattern.compile("  (\\S+) \\(.*\\)");
  private static final Pattern HELP_COMMAND = Pattern.compile("(?m)^  (\\w[\\w-]*(?:, [\\w-]+)*)");
  private static final Pattern HELP_FLAGS =
      Pattern.compile("(?m)^ {2,6}(-{1,2}\\w[\\w-]*(?:, -{1,2}\\w[\\w-]*)*)");

  /** An appender of each kind: queued, direct, spooled and wrapper, named or not. */
  private static final String APPENDERS =
      """
      logging:
        level: 'OFF'
        appenders:
          - {type: console}
          - {type: console, target: stderr, async: false}
          - {name: spooled, type: tcp, host: nowhere.test, spool: {directory: spool}}
          - type: failover
            appenders:
              - {type: file, currentLogFilename: first.log, archive: false}
              - {name: spare, type: file, currentLogFilename: spare.log, archive: false}
      """;

  @TempDir Path dir;

  @ForEachRelease
  void theSchemaKeepsEveryKeyAliasTypeAndValue(Build release) throws Exception {
    SchemaComparison schemas =
        new SchemaComparison(
            Json.parse(release.cli(dir, "schema")), Json.parse(Build.current().cli(dir, "schema")));

    assertThat(schemas.lost()).as("lost since %s", release).isEmpty();
    assertThat(schemas.kept()).contains(".logging.appenders[](console).target: stderr");
  }

  @ForEachRelease
  void typesListsEveryTypeAndKey(Build release) throws Exception {
    assertKept(release, types(release), types(Build.current()), "appender: tcp spool.directory");
  }

  @ForEachRelease
  void everyCommandAndFlagRemains(Build release) throws Exception {
    assertKept(release, commands(release), commands(Build.current()), "sluice check --help");
  }

  @ForEachRelease
  void everyMetricKeepsItsNameAndKind(Build release) throws Exception {
    assertKept(
        release,
        metrics(release, Metrics.class),
        metrics(Build.current(), Metrics.class),
        "sluice.appender.spooled.spool.depth is a Gauge");
  }

  @ForEachRelease
  void soDoesEveryMetricOfADropwizardService(Build release) throws Exception {
    assertKept(
        release,
        metrics(release, DropwizardMetrics.class),
        metrics(Build.current(), DropwizardMetrics.class),
        "ch.qos.logback.core.Appender.all is a Meter");
  }

  private static void assertKept(
      Build release, Collection<String> released, Collection<String> current, String known) {
    assertThat(released).contains(known);
    assertThat(released.stream().filter(name -> !current.contains(name)))
        .as("lost since %s", release)
        .isEmpty();
  }

  /** Each type, and each key that it takes, whether as its own or as one of every appender. */
  private Set<String> types(Build build) throws Exception {
    Map<String, List<String>> sections = new TreeMap<>();
    List<String> keys = new ArrayList<>();
    for (String line : build.cli(dir, "types").lines().toList()) {
      if (line.matches("\\S.*")) {
        keys = new ArrayList<>();
        sections.put(line, keys);
      } else if (TYPES_KEY.matcher(line).matches()) {
        keys.add(line.strip().split(" ")[0]);
      }
    }
    Set<String> names = new TreeSet<>(sections.keySet());
    sections.forEach(
        (section, own) -> {
          own.forEach(key -> names.add(section + " " + key));
          if (section.startsWith("appender: ")) {
            sections.get(SHARED_KEYS).forEach(key -> names.add(section + " " + key));
          }
        });
    return names;
  }

  /** The command that these words name, its flags, and the same of all commands below it. */
  private List<String> commands(Build build, String... words) throws Exception {
    String command = String.join(" ", append(new String[] {"sluice"}, words));
    String[] help = build.cli(dir, append(words, "--help")).split("(?m)^Commands:$");
    List<String> names = new ArrayList<>(List.of(command));
    find(HELP_FLAGS, help[0]).forEach(flag -> names.add(command + " " + flag));
    for (String below : find(HELP_COMMAND, help.length > 1 ? help[1] : "")) {
      names.addAll(commands(build, append(words, below)));
    }
    return names;
  }

  private static List<String> find(Pattern names, String help) {
    return names.matcher(help).results().flatMap(m -> Stream.of(m.group(1).split(", "))).toList();
  }

  private static String[] append(String[] words, String... more) {
    return Stream.concat(Stream.of(words), Stream.of(more)).toArray(String[]::new);
  }

  private List<String> metrics(Build build, Class<?> program) throws Exception {
    try (ChildJvm child = build.start(dir, APPENDERS, program)) {
      return child.succeed().stdout().lines().filter(line -> line.contains(" is a ")).toList();
    }
  }
}
