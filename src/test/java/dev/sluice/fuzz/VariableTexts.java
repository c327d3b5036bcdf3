package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigProblem;
import dev.sluice.config.LoggingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Any text with variables gives a config or a report, which shows no mounted secret. */
final class VariableTexts implements FuzzTarget {
  private static final String SECRET = "Wq7(%Zx9k";

  @Override
  public List<String> seeds() {
    return List.of(
        "${UNSET:-%m}",
        "5m fb",
        "'${sys:a:-${env:B:-f}} $${x}'",
        "\"%m f\"",
        "${UNSET:-{a: [1, 2]}}",
        "${${UNSET:-f}}",
        "https://u:p@h:1/${X:-f}?a=b");
  }

  @Override
  public void run(byte[] input, Path folder) throws IOException {
    Path mounted = Files.writeString(folder.resolve("mounted"), SECRET);
    // Without these letters the input can spell no lookup but the one that is put in.
    String value =
        new String(input, UTF_8).replace("j", "").replace("f", "${file:" + mounted + "}");
    for (String place :
        List.of("{type: console, logFormat: @ }", "{type: console, timeZone: @ }", "@")) {
      FuzzTarget.accepts(
          () -> {
            try {
              assertHidden(
                  LoggingConfig.parse("logging:\n  appenders:\n    - " + place.replace("@", value))
                      .warnings(),
                  value);
            } catch (ConfigException report) {
              assertHidden(report.problems(), value);
              throw report;
            }
          });
    }
  }

  private static void assertHidden(List<ConfigProblem> problems, String written) {
    if (!written.contains("Zx9")) {
      assertThat(problems.toString()).doesNotContain("Zx9k");
    }
  }
}
