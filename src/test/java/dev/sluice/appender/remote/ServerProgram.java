package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.MavenClassPath;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs a server from a source file in src/test/resources/servers, in a JVM with libraries of its
 * own. The program is given a port, and prints "ready" once it listens on it.
 */
record ServerProgram(ChildJvm jvm, int port) implements AutoCloseable {
  static ServerProgram start(Path dir, String name, String... coordinates) throws Exception {
    String classPath = MavenClassPath.of(coordinates);
    String source =
        Path.of("src/test/resources/servers", name + ".java").toAbsolutePath().toString();
    int port = LoopbackPort.free();
    ChildJvm jvm =
        new ChildJvm(dir, builder -> {}, List.of("-Xmx256m", "-cp", classPath, source, "" + port));
    try {
      eventually(() -> assertThat(jvm.stdout()).as(jvm.stderr()).contains("ready"));
    } catch (RuntimeException | AssertionError e) {
      jvm.close();
      throw e;
    }
    return new ServerProgram(jvm, port);
  }

  @Override
  public void close() {
    jvm.close();
  }
}
