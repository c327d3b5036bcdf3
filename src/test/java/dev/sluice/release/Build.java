package dev.sluice.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.release.program.NumberedEvents;
import dev.sluice.release.program.StuckConverterFactory;
import dev.sluice.spi.FileConverterFactory;
import dev.sluice.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The jars of one version of Sluice: a release's, or those of the working tree. */
record Build(String version, Path target) {
  private static final Path TARGET = Path.of("target").toAbsolutePath();

  static Build current() {
    return new Build(System.getProperty("project.version"), TARGET);
  }

  /** The releases in {@code .ci/releases}, which {@code .ci/compatibility} has built. */
  static List<Build> releases() throws IOException {
    return Files.readAllLines(Path.of(".ci", "releases")).stream()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> line.split("\\s+")[0])
        .map(version -> new Build(version, TARGET.resolve("releases/" + version + "/target")))
        .toList();
  }

  /** The tests' class path, less all that is built here. */
  static String libraries() {
    return ChildJvm.classPath(name -> name.endsWith(".jar") && !name.startsWith("sluice-"));
  }

  Path jar() {
    return built("sluice-" + version + ".jar");
  }

  private Path built(String name) {
    assertThat(target.resolve(name)).as("what .ci/compatibility builds").isRegularFile();
    return target.resolve(name);
  }

  /** What the command line prints. */
  String cli(Path dir, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("-jar", built("sluice-cli.jar").toString()));
    command.addAll(List.of(arguments));
    try (ChildJvm child = new ChildJvm(dir, builder -> {}, command)) {
      return child.succeed().stdout();
    }
  }

  /**
   * Starts a main class of the package {@code program} on this version, with a config. The JVM
   * knows only the host names in the folder's file {@code hosts}, and asks no name server.
   */
  ChildJvm start(Path dir, String config, Class<?> program, String... arguments)
      throws IOException {
    Files.writeString(dir.resolve("app.yml"), config);
    if (Files.notExists(dir.resolve("hosts"))) {
      Files.writeString(dir.resolve("hosts"), "127.0.0.1 localhost\n");
    }
    String classPath =
        String.join(
            File.pathSeparator, copyPrograms(dir).toString(), jar().toString(), libraries());
    List<String> command =
        new ArrayList<>(
            List.of(
                "-cp",
                classPath,
                "-Djdk.net.hosts.file=hosts",
                "-Duser.timezone=UTC",
                "-Dslf4j.provider=dev.sluice.slf4j.SluiceServiceProvider",
                program.getName()));
    command.addAll(List.of(arguments));
    return new ChildJvm(dir, builder -> {}, command);
  }

  /** Other test classes stay off the class path, since they may need a newer Sluice. */
  private static Path copyPrograms(Path dir) throws IOException {
    Path programs = Files.createTempDirectory(dir, "programs");
    String folder = NumberedEvents.class.getPackageName().replace('.', '/');
    Path copies = Files.createDirectories(programs.resolve(folder));
    try (Stream<Path> classes = Files.list(TARGET.resolve("test-classes").resolve(folder))) {
      for (Path each : classes.toList()) {
        Files.copy(each, copies.resolve(each.getFileName()));
      }
    }
    Files.writeString(
        Files.createDirectories(programs.resolve("META-INF/services"))
            .resolve(FileConverterFactory.class.getName()),
        StuckConverterFactory.class.getName());
    return programs;
  }

  @Override
  public String toString() {
    return version;
  }
}
