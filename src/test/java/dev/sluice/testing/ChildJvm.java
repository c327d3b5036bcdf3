package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A second JVM, working in a folder, with its output in files there. */
public final class ChildJvm implements AutoCloseable {
  private static final AtomicInteger COUNT = new AtomicInteger();

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts java with these arguments, after the change has been made to its builder. */
  public ChildJvm(Path dir, Consumer<ProcessBuilder> change, List<String> arguments)
      throws IOException {
    Path streams = Files.createDirectories(dir.resolve("streams"));
    out = streams.resolve(COUNT.incrementAndGet() + ".out");
    err = streams.resolve(COUNT.incrementAndGet() + ".err");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(dir.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("SLUICE_CONFIG");
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    change.accept(builder);
    process = builder.start();
  }

  /** Starts a main class of the tests. Arguments that begin with a dash go to the JVM. */
  public static ChildJvm start(Path dir, Class<?> main, String... arguments) throws IOException {
    return new ChildJvm(dir, builder -> {}, command(dir, main, arguments));
  }

  /**
   * The arguments that run a main class, with the folder on the class path, and without Logback.
   */
  public static List<String> command(Path dir, Class<?> main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of("-cp", dir + File.pathSeparator + classPath(jar -> !jar.contains("logback"))));
    Arrays.stream(arguments).filter(each -> each.startsWith("-")).forEach(command::add);
    command.add(main.getName());
    Arrays.stream(arguments).filter(each -> !each.startsWith("-")).forEach(command::add);
    return command;
  }

  /** The entries of the tests' class path whose file names pass. */
  public static String classPath(Predicate<String> wanted) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> wanted.test(new File(entry).getName()))
        .collect(Collectors.joining(File.pathSeparator));
  }

  public Process process() {
    return process;
  }

  public int exitCode() throws InterruptedException {
    assertThat(process.waitFor(120, TimeUnit.SECONDS)).as("the JVM ends").isTrue();
    return process.exitValue();
  }

  /** Waits for a clean end. */
  public ChildJvm succeed() throws IOException, InterruptedException {
    int code = exitCode();
    assertThat(code).as(stderr()).isZero();
    return this;
  }

  public String stdout() throws IOException {
    return Files.readString(out);
  }

  public String stderr() throws IOException {
    return Files.readString(err);
  }

  /** Kills the JVM, with SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
