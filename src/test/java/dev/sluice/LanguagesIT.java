package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.MavenClassPath;
import dev.sluice.testing.Product;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles calls of {@link Log} with the compilers of other languages, and runs them. */
class LanguagesIT {
  private static final Path SOURCES = Path.of("src/test/resources/languages").toAbsolutePath();

  /** What each program logs, first through Log and then through a tag. */
  private static final List<String> CALLS =
      List.of(
          "INFO text {}",
          "WARN order 42 is late",
          "ERROR order 42 of ann",
          "INFO 42",
          "INFO lazy",
          "INFO one lazy",
          "INFO two 1 2.50",
          "INFO mixed 42 lazy",
          "ERROR  refused",
          "ERROR failed refused",
          "ERROR order 42 refused",
          "ERROR lazy refused",
          "WARN lazy refused",
          "INFO null",
          "ERROR argument lazy refused",
          "INFO held",
          "INFO [FAILED supplier]");

  @TempDir Path dir;

  @Test
  void kotlin() throws Exception {
    String libraries =
        MavenClassPath.of(
            "org.slf4j:slf4j-api:2.0.18",
            "org.jetbrains.kotlin:kotlin-stdlib:2.4.21",
            "org.jetbrains.kotlinx:kotlinx-coroutines-slf4j:1.11.0");
    String path = Product.classPathWith(dir.toString(), libraries);
    java(
        MavenClassPath.of("org.jetbrains.kotlin:kotlin-compiler-embeddable:2.4.21"),
        "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
        "-no-stdlib",
        "-no-reflect",
        "-jvm-target",
        "17",
        "-cp",
        path,
        "-d",
        ".",
        SOURCES.resolve("Shop.kt").toString());

    assertRun(path, "ShopKt", "INFO [7] has the id", "INFO [7] so has this", "INFO after");
    assertThat(
            Pattern.compile("```kotlin\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/log.md")))
                .results()
                .map(block -> block.group(1)))
        .anyMatch(Files.readString(SOURCES.resolve("Shop.kt"))::contains);
  }

  @ParameterizedTest
  @CsvSource({
    "org.scala-lang:scala-compiler:2.13.18, scala.tools.nsc.Main",
    "org.scala-lang:scala3-compiler_3:3.3.9, dotty.tools.dotc.Main"
  })
  void scala(String compiler, String main) throws Exception {
    String path = Product.classPathWith(dir.toString(), MavenClassPath.of(compiler));
    java(
        MavenClassPath.of(compiler),
        main,
        "-classpath",
        path,
        "-d",
        ".",
        SOURCES.resolve("Shop.scala").toString());
    assertRun(path, "Shop");
  }

  private void assertRun(String path, String main, String... further) throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: console, logFormat: '%c|%marker|%p [%X{requestId}] %m"
            + " %ex{0}%n'}]}");
    List<String> expected = new ArrayList<>();
    CALLS.forEach(call -> expected.add("|" + call));
    CALLS.forEach(call -> expected.add("SQL|" + call));
    Stream.of(further).forEach(call -> expected.add("|" + call));
    assertThat(java(path, main).stdout().lines().filter(line -> !line.isEmpty()))
        .allMatch(line -> line.startsWith("Shop"))
        .map(
            line ->
                line.substring(line.indexOf('|') + 1)
                    .replace(" []", "")
                    .replace("java.io.IOException: ", "")
                    .strip())
        .containsExactlyElementsOf(expected);
  }

  private ChildJvm java(String path, String... arguments) throws Exception {
    try (ChildJvm jvm =
        new ChildJvm(
            dir,
            builder -> {},
            Stream.concat(Stream.of("-cp", path), Stream.of(arguments)).toList())) {
      assertThat(jvm.exitCode()).as(jvm.stdout() + jvm.stderr()).isZero();
      return jvm;
    }
  }
}
