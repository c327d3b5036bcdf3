package dev.sluice.hosts;

import dev.sluice.Sluice;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The jars that a host gets from a dependency on Sluice. */
final class Libraries {
  private Libraries() {}

  static Path sluice() {
    return Path.of(Sluice.class.getProtectionDomain().getCodeSource().getLocation().getPath());
  }

  /** Sluice's jar, and then the libraries that it requires. */
  static String required() {
    return sluice()
        + File.pathSeparator
        + ChildJvm.classPath(
            jar ->
                jar.matches(
                    "(slf4j-api|jackson-(core|databind|annotations|dataformat-yaml)|snakeyaml|jakarta.validation-api|hibernate-validator|jboss-logging|classmate)-\\d.*|metrics-core-4.*"));
  }

  static List<Path> entries(String classPath) {
    return Arrays.stream(classPath.split(File.pathSeparator)).map(Path::of).toList();
  }

  static String join(Object... parts) {
    return Arrays.stream(parts)
        .map(String::valueOf)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Compiles one class, and returns the folder that it is in. */
  static Path compile(String name, String source, String classPath, Path into) throws IOException {
    Path sources = Files.createTempDirectory(Files.createDirectories(into).getParent(), "sources");
    Files.writeString(sources.resolve(name + ".java"), source);
    return ExampleExtension.compile(sources, classPath, into);
  }
}
