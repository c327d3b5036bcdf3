package dev.sluice.spring;

import dev.sluice.Sluice;
import dev.sluice.spring.app.Runs;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.MavenClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The class path of an application on one version of Spring Boot. */
final class BootClassPath {
  private BootClassPath() {}

  /** With Boot's logging starter, and without Sluice. */
  static String onLogback(String version) throws Exception {
    return application()
        + File.pathSeparator
        + MavenClassPath.of(
            "org.springframework.boot:spring-boot-dependencies:" + version,
            "org.springframework.boot:spring-boot-starter-web:" + version,
            "org.springframework.boot:spring-boot-starter-actuator:" + version,
            "com.fasterxml.jackson.dataformat:jackson-dataformat-yaml:2.21.4",
            "org.hibernate.validator:hibernate-validator:8.0.3.Final",
            "io.dropwizard.metrics:metrics-core:4.2.39");
  }

  /** With Sluice in place of the whole starter. */
  static String onSluice(String version) throws Exception {
    return Arrays.stream(onBoth(version).split(File.pathSeparator))
        .filter(jar -> !new File(jar).getName().matches(".*(logback|log4j|jul-to-slf4j).*"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Logback comes first, so SLF4J picks it. */
  static String onBoth(String version) throws Exception {
    return onLogback(version) + File.pathSeparator + locationOf(Sluice.class);
  }

  private static Path application() throws Exception {
    return locationOf(Runs.class);
  }

  private static Path locationOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Starts a main class in the folder, which is on its class path. */
  static ChildJvm start(
      Path dir, String classPath, Map<String, String> environment, String... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "-Dfile.encoding=UTF-8",
                "-Duser.timezone=Asia/Kolkata",
                "-cp",
                dir + File.pathSeparator + classPath));
    command.addAll(List.of(arguments));
    return new ChildJvm(
        dir,
        builder -> {
          builder
              .environment()
              .keySet()
              .removeIf(
                  name -> name.matches("(SPRING|SERVER|MANAGEMENT|LOGGING|OTEL)_.*|DEBUG|TRACE"));
          builder.environment().putAll(environment);
        },
        command);
  }
}
