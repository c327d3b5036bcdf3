package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** No text ends in anything but a config or a report, and a pattern that passes also runs. */
class AnyTextTest extends LoggingFixture {
  private static final String[] YAML = {
    ":",
    ": ",
    "- ",
    "\n",
    "\n  ",
    "\t",
    "{",
    "}",
    "[",
    "]",
    ",",
    "\"",
    "'",
    "&a ",
    "*a",
    "<<: ",
    "!!str ",
    "!x ",
    "${",
    "${A:-",
    "$${",
    "%",
    "#",
    "|",
    ">",
    "? ",
    "---\n",
    "~",
    "\\",
    "\\U9",
    "\0",
    "\ud83d",
    "😀",
    "-1",
    "99999999999999999999",
    "1e999999999",
    "ref: ",
    "type: ",
    "layout: ",
    "%d{",
    "%i",
    "never"
  };
  private static final String[] PATTERN = {
    "%",
    "%",
    "%",
    "(",
    ")",
    "{",
    "}",
    ",",
    "'",
    "\"",
    "\\",
    "-",
    ".",
    "5",
    "99999999999",
    " ",
    "d",
    "c",
    "m",
    "X",
    "ex",
    "red",
    "replace",
    "prefix",
    "caller",
    "property",
    "kvp",
    "n",
    "$",
    "[",
    ":-",
    "..",
    "UTC",
    "pH",
    "😀"
  };

  private final Random random = new Random(7);

  @Test
  void damagedConfigs() throws IOException {
    String sample = Files.readString(Path.of("config-examples/app.yml"));
    int refused = 0;
    for (int round = 0; round < 4000; round++) {
      StringBuilder text = new StringBuilder(sample);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(2) * random.nextInt(12),
            random.nextInt(5) == 0 ? "" : YAML[random.nextInt(YAML.length)]);
      }
      try {
        LoggingConfig.parse(text.toString());
      } catch (ConfigException report) {
        assertThat(report.getMessage())
            .as(text.toString())
            .doesNotContain("java.lang.", "cannot be bound", "checking it failed");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 3900);
  }

  @Test
  void randomPatterns() {
    int accepted = 0;
    for (int round = 0; round < 6000; round++) {
      String pattern =
          "%"
              + random
                  .ints(1 + random.nextInt(6), 0, PATTERN.length)
                  .mapToObj(n -> PATTERN[n])
                  .collect(Collectors.joining());
      Gate gate = new Gate();
      try {
        startAppender(gate, Map.of("logFormat", pattern, "async", false));
      } catch (ConfigException report) {
        assertThat(report.getMessage())
            .as(pattern)
            .contains("logFormat")
            .doesNotContain("java.lang.");
        continue;
      }
      log.info("text", new Error());
      assertThat(gate.lines).as(pattern).hasSize(1);
      accepted++;
    }
    assertThat(accepted).isGreaterThan(200);
  }
}
