package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.MavenClassPath;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other logging APIs, through SLF4J's standard bridges. */
class BridgesIT {
  @Test
  void eachBridgeGivesTheRightLevelAndCaller(@TempDir Path dir) throws Exception {
    String path =
        String.join(
            File.pathSeparator,
            Path.of("target/sluice-cli.jar").toAbsolutePath().toString(),
            dir.toString(),
            MavenClassPath.of(
                "org.slf4j:slf4j-jdk-platform-logging:2.0.18",
                "org.slf4j:jcl-over-slf4j:2.0.18",
                "org.apache.logging.log4j:log4j-to-slf4j:2.26.1"));
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: console, logFormat: '%p %c %M:%L %X{k} %m%n'}]}");
    Files.writeString(
        dir.resolve("App.java"),
        """
        public class App {
          public static void main(String[] args) {
            System.getLogger("platform").log(System.Logger.Level.INFO, "a {0}", 1);
            org.apache.commons.logging.LogFactory.getLog("commons").warn("b");
            org.apache.logging.log4j.ThreadContext.put("k", "v");
            org.apache.logging.log4j.LogManager.getLogger("log4j").error("c {}", 3);
            org.apache.logging.log4j.LogManager.getLogger("log4j").debug("hidden");
            java.util.logging.Logger.getLogger("jul").info("d");
            Runtime.getRuntime().addShutdownHook(new Thread(App::late));
          }

          static void late() {
            while (Thread.getAllStackTraces().keySet().stream().anyMatch(thread -> thread.getName().matches("Logging-Cleaner|sluice-appender.*"))) {}
            java.util.logging.Logger.getLogger("jul").warning("e");
          }
        }
        """);
    ExampleExtension.compile(dir, path, dir);
    ChildJvm app = new ChildJvm(dir, builder -> {}, List.of("-cp", path, "App")).succeed();
    assertThat(app.stderr()).isEmpty();
    assertThat(app.stdout().lines())
        .containsExactly(
            "INFO platform main:3  a 1",
            "WARN commons main:4  b",
            "ERROR log4j main:6 v c 3",
            "INFO jul main:8 v d",
            "WARN jul late:14  e");
  }
}
