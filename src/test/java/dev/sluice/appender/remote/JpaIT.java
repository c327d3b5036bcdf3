package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.MavenClassPath;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hibernate ORM needs a newer JBoss Logging than the other tests have, so it gets its own JVM. */
@Tag("system")
class JpaIT {
  @Test
  void theContractHoldsOnHibernate(@TempDir Path dir) throws Exception {
    Files.writeString(
        Files.createDirectory(dir.resolve("META-INF")).resolve("persistence.xml"),
        """
        <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
          <persistence-unit name="logs" transaction-type="RESOURCE_LOCAL">
            <class>%s</class>
            <exclude-unlisted-classes/>
            <validation-mode>NONE</validation-mode>
          </persistence-unit>
        </persistence>
        """
            .formatted(LogEntry.class.getName()));
    String classPath =
        String.join(
            File.pathSeparator,
            dir.toString(),
            MavenClassPath.of(
                "org.hibernate.orm:hibernate-core:7.4.17.Final",
                "org.junit.platform:junit-platform-console-standalone:1.14.5"),
            ChildJvm.classPath(jar -> !jar.contains("logback") && !jar.startsWith("junit-")));
    List<String> arguments =
        List.of(
            "-cp",
            classPath,
            "-Dh2.bindAddress=127.0.0.1",
            "-Dorg.jboss.logging.provider=slf4j",
            "org.junit.platform.console.ConsoleLauncher",
            "execute",
            "--disable-ansi-colors",
            "--fail-if-no-tests",
            "--select-class=" + JpaOnHibernate.class.getName());
    try (ChildJvm tests = new ChildJvm(dir, builder -> {}, arguments)) {
      int code = tests.exitCode();
      assertThat(code).as(tests.stdout() + tests.stderr()).isZero();
    }
  }
}
