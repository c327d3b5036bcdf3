package dev.sluice.config.internal;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigProblem;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The libraries that Sluice cannot run without, each known by something that its least version
 * brought. They are looked at only after a failure, since a host's build often pins an old one and
 * the error would not say so.
 */
public final class RequiredLibraries {
  /** {@code method} is the start of a signature, as {@link java.lang.reflect.Method} prints it. */
  private record Library(String coordinates, String least, String className, String method) {}

  private static final List<Library> ALL =
      List.of(
          new Library("org.slf4j:slf4j-api", "2.0", "org.slf4j.spi.LoggingEventBuilder", "log"),
          new Library(
              "com.fasterxml.jackson.core:jackson-core",
              "2.13",
              "com.fasterxml.jackson.core.JsonParser",
              "currentTokenLocation"),
          new Library(
              "com.fasterxml.jackson.core:jackson-databind",
              "2.13",
              "com.fasterxml.jackson.databind.ObjectMapper",
              "treeToValue(com.fasterxml.jackson.core.TreeNode,com."),
          new Library(
              "org.yaml:snakeyaml",
              "1.32",
              "org.yaml.snakeyaml.LoaderOptions",
              "setCodePointLimit"),
          new Library(
              "jakarta.validation:jakarta.validation-api",
              "3.0",
              "jakarta.validation.Validator",
              "validate"),
          new Library(
              "org.hibernate.validator:hibernate-validator",
              "7.0",
              "org.hibernate.validator.HibernateValidator",
              "buildValidatorFactory(jakarta."),
          new Library(
              "io.dropwizard.metrics:metrics-core",
              "4.2",
              "com.codahale.metrics.MetricRegistry",
              "gauge(java.lang.String)"));

  private RequiredLibraries() {}

  /** One problem for each that is missing or too old. */
  public static List<ConfigProblem> problems() {
    return ALL.stream()
        .filter(library -> !isThere(library))
        .map(RequiredLibraries::problem)
        .toList();
  }

  /** Throws the report if one is missing or too old. */
  public static void require() {
    List<ConfigProblem> problems = problems();
    if (!problems.isEmpty()) {
      throw new ConfigException("the class path", problems);
    }
  }

  private static boolean isThere(Library library) {
    try {
      Class<?> type =
          Class.forName(library.className(), false, RequiredLibraries.class.getClassLoader());
      return Arrays.stream(type.getMethods())
          .anyMatch(each -> each.toString().contains("." + library.method()));
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  private static ConfigProblem problem(Library library) {
    String message =
        "Sluice needs "
            + library.coordinates()
            + " "
            + library.least()
            + " or later, and it is missing or older"
            + jarOf(library);
    return new ConfigProblem("the class path", 0, 0, "", message, "", 0);
  }

  private static String jarOf(Library library) {
    URL file =
        RequiredLibraries.class.getResource("/" + library.className().replace('.', '/') + ".class");
    Matcher jar = Pattern.compile("([^/]+\\.jar)!/[^!]*$").matcher(String.valueOf(file));
    return jar.find() ? ": " + jar.group(1) : "";
  }
}
