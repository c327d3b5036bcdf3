package dev.sluice.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs Jazzer on one target after another, each in a JVM of its own. */
public final class Fuzzing {
  private Fuzzing() {}

  /** Takes a regex for the targets' names, and the seconds for each; 0 runs only known inputs. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> names =
        FuzzTarget.ALL.keySet().stream()
            .filter(Pattern.compile(arguments[0]).asPredicate())
            .toList();
    boolean allHold = !names.isEmpty();
    for (String name : names) {
      allHold &= holds(name, Integer.parseInt(arguments[1]));
    }
    System.exit(allHold ? 0 : 1);
  }

  private static boolean holds(String name, int seconds) throws IOException, InterruptedException {
    Path home = Files.createDirectories(Path.of("fuzz", name).toAbsolutePath());
    Path corpus = Files.createDirectories(home.resolve("corpus"));
    for (String seed : FuzzTarget.ALL.get(name).seeds()) {
      Files.writeString(corpus.resolve("seed" + seed.hashCode()), seed);
    }
    Path log = home.resolve("jazzer.log");
    ProcessBuilder jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dslf4j.provider=dev.sluice.slf4j.SluiceServiceProvider",
                "-Dfuzz.target=" + name,
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Fuzzing.class.getName(),
                "--instrumentation_includes=dev.sluice.**",
                "--custom_hook_includes=dev.sluice.**",
                // A config's author may write any regex.
                "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection",
                seconds == 0 ? "-runs=0" : "-max_total_time=" + seconds,
                "-max_len=300",
                "-timeout=25",
                "-print_final_stats=1",
                corpus.toString())
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // A variable in an input must find nothing of the user's.
    jazzer.environment().clear();
    boolean holds = jazzer.start().waitFor() == 0;
    Matcher runs =
        Pattern.compile("number_of_executed_units: *(\\d+)")
            .matcher(Files.readString(log, StandardCharsets.ISO_8859_1));
    System.out.println(
        name
            + ": "
            + (runs.find() ? runs.group(1) : "no")
            + " executions; "
            + (holds ? "nothing found" : "FAILED, see " + log));
    return holds;
  }

  /** Jazzer calls this for each input. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Path folder = Files.createTempDirectory("sluice-fuzz");
    try {
      FuzzTarget.ALL.get(System.getProperty("fuzz.target")).run(input, folder);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }
}
