package dev.sluice.appender.remote;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** conda-forge's build of a server that Debian does not have. */
final class CondaPackage {
  private CondaPackage() {}

  /** Returns the folder of its programs. Without micromamba, the test that asks is skipped. */
  static Path install(String name, String version) throws IOException, InterruptedException {
    Path prefix = Path.of("target/tools", name + "-" + version).toAbsolutePath();
    Path installed = prefix.resolve("installed");
    if (!Files.exists(installed)) {
      assumeTrue(hasMicromamba(), "micromamba is needed to install " + name);
      Programs.run(
          new ProcessBuilder(
              "micromamba",
              "create",
              "--quiet",
              "--yes",
              "--prefix",
              prefix.toString(),
              "--override-channels",
              "--channel",
              "conda-forge",
              name + "=" + version));
      Files.createFile(installed);
    }
    return prefix.resolve("bin");
  }

  private static boolean hasMicromamba() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "micromamba")));
  }
}
