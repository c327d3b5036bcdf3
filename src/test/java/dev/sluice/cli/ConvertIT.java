package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Converts with the packaged sluice-cli.jar. */
class ConvertIT {
  private static final String CLI = Path.of("target/sluice-cli.jar").toAbsolutePath().toString();

  @TempDir Path dir;

  private ChildJvm cli(String... arguments) throws IOException {
    return new ChildJvm(
        dir,
        builder -> {},
        Stream.concat(
                Stream.of("-Xlog:class+load:file=classes.txt", "-jar", CLI), Stream.of(arguments))
            .toList());
  }

  private static String example(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of("docs/moving.md")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  @Test
  void theManualsExampleConvertsAsShownAndRunsWithoutTheConverter() throws Exception {
    Files.writeString(
        dir.resolve("logback.xml"), "\uFEFF" + example("xml").replace("\n", "\r\n"), UTF_16LE);

    ChildJvm convert = cli("convert", "logback.xml");

    assertThat(convert.exitCode()).isEqualTo(3);
    assertThat(convert.stdout()).isEqualTo(example("yaml"));
    assertThat(convert.stderr()).startsWith("logback.xml:").contains("differs: ").hasLineCount(1);

    Files.writeString(dir.resolve("app.yml"), convert.stdout());
    cli("demo", "app.yml").succeed();
    assertThat(dir.resolve("logs/shop.log")).isNotEmptyFile();
    assertThat(Files.readString(dir.resolve("classes.txt")))
        .contains("dev.sluice.appender.file")
        .doesNotContain(
            "dev.sluice.convert.internal.block", "dev.sluice.convert.internal.Converter");
  }

  @Test
  void standardInputThatConvertsWholeExitsWithZero() throws Exception {
    Path config = Files.writeString(dir.resolve("given"), "log4j.rootLogger = WARN\n");

    ChildJvm convert =
        new ChildJvm(
                dir,
                builder -> builder.redirectInput(config.toFile()),
                List.of("-jar", CLI, "convert", "-"))
            .succeed();

    assertThat(convert.stdout()).isEqualTo("logging:\n  level: WARN\n  appenders: []\n");
    assertThat(convert.stderr()).isEmpty();
  }

  @Test
  void whatCannotBeReadExitsWithOneAndPrintsNoBlock() throws Exception {
    Files.writeString(dir.resolve("log4j2.xml"), "<Configuration>\n<Loggers>\n</Configuration>");
    for (List<String> fault :
        List.of(
            List.of("log4j2.xml", "log4j2.xml:3: is not well-formed XML"),
            List.of("absent.xml", "absent.xml: there is no such file"),
            List.of(".", ".: cannot be read"))) {
      ChildJvm convert = cli("convert", fault.get(0));

      assertThat(convert.exitCode()).isEqualTo(1);
      assertThat(convert.stdout()).isEmpty();
      assertThat(convert.stderr()).startsWith(fault.get(1)).hasLineCount(1);
    }
  }
}
