package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds src/examples/extension into a jar of its own, as a user would. */
public final class ExampleExtension {
  private static final Path SOURCE = Path.of("src/examples/extension");
  private static Path jar;
  private static ClassLoader loader;

  private ExampleExtension() {}

  public static synchronized Path jar() throws IOException {
    if (jar == null) {
      Path work = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "extension");
      Path classes =
          compile(
              SOURCE,
              ChildJvm.classPath(name -> !name.equals("test-classes")),
              work.resolve("classes"));
      jar = work.resolve("extension.jar");
      try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
        for (Path root : List.of(classes, SOURCE.resolve("resources"))) {
          for (Path file : filesUnder(root)) {
            out.putNextEntry(new JarEntry(root.relativize(file).toString()));
            Files.copy(file, out);
          }
        }
      }
    }
    return jar;
  }

  /** Runs the work with the jar on the thread's class path. */
  public static synchronized <T> T withItsTypes(Supplier<T> work) throws IOException {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    if (loader == null) {
      loader = new URLClassLoader(new URL[] {jar().toUri().toURL()}, before);
    }
    Thread.currentThread().setContextClassLoader(loader);
    try {
      return work.get();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  /** Compiles all the Java files under a folder, and returns where the classes are. */
  public static Path compile(Path sources, String classPath, Path classes) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-Xlint:rawtypes,unchecked",
                "-cp",
                classPath,
                "-d",
                Files.createDirectories(classes).toString()));
    filesUnder(sources).stream()
        .map(Path::toString)
        .filter(name -> name.endsWith(".java"))
        .forEach(arguments::add);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int result =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(result).as(errors.toString(UTF_8)).isZero();
    return classes;
  }

  private static List<Path> filesUnder(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
