package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every file in config-examples, and every YAML block in the docs, is a config without a warning.
 */
public class DocumentedConfigsTest {
  private static final Pattern BLOCK = Pattern.compile("```yaml\n(.*?)```", Pattern.DOTALL);

  public static List<Named<String>> configs() throws IOException {
    List<Named<String>> configs = new ArrayList<>();
    for (String root : List.of("README.md", "docs", "config-examples")) {
      try (Stream<Path> files = Files.walk(Path.of(root))) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          if (file.toString().endsWith(".md")) {
            BLOCK
                .matcher(Files.readString(file))
                .results()
                .forEach(
                    block -> configs.add(Named.of(file + " at " + block.start(), block.group(1))));
          } else if (root.equals("config-examples")) {
            configs.add(Named.of(file.toString(), Files.readString(file)));
          }
        }
      }
    }
    return configs;
  }

  @Test
  void theCodeOnTheExtendingPageIsCodeThatTheBuildCompiles() throws IOException {
    String compiled = String.join("", Folder.read(Path.of("src/examples/extension/java")).values());
    assertThat(
            Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/extending.md")))
                .results())
        .hasSizeGreaterThanOrEqualTo(7)
        .allSatisfy(block -> assertThat(compiled).contains(block.group(1)));
  }

  @ParameterizedTest
  @MethodSource("configs")
  void isValid(String yaml) throws IOException {
    assertThat(yaml).contains("logging:");
    assertThat(ExampleExtension.withItsTypes(() -> LoggingConfig.parse(yaml)).warnings()).isEmpty();
  }
}
