package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.Folder;
import dev.sluice.testing.Json;
import dev.sluice.testing.LoggingFixture;
import dev.sluice.testing.OtlpCollector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Runs each file of config-examples, and looks at what it wrote. */
class ConfigExamplesTest extends LoggingFixture {
  /** Starts an example as if these variables were set, with its folders in the test's. */
  private void startExample(String name, Map<String, String> variables) throws IOException {
    Map<String, String> all = new HashMap<>(variables);
    all.put("LOG_DIR", dir.toString());
    all.put("SPOOL_DIR", dir.resolve("spool").toString());
    String text =
        Pattern.compile("\\$\\{(\\w+):-([^}]*)}")
            .matcher(Files.readString(Path.of("config-examples", name)))
            .replaceAll(
                use -> Matcher.quoteReplacement(all.getOrDefault(use.group(1), use.group(2))));
    start(LoggingConfig.parse(text));
  }

  private List<String> console(String name, Runnable work) throws IOException {
    PrintStream before = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    try {
      startExample(name, Map.of());
      work.run();
      stop();
    } finally {
      System.setOut(before);
    }
    return out.toString(UTF_8).lines().toList();
  }

  @Test
  void container() throws IOException {
    List<String> lines =
        console(
            "container.yml",
            () -> {
              log.debug("hidden");
              log.atError()
                  .addKeyValue("order", 7)
                  .setCause(new IOException("refused"))
                  .log("password=hunter2 failed");
            });
    assertThat(lines).hasSize(1);
    JsonNode event = Json.parse(lines.get(0));
    assertThat(event.get("message").asText()).isEqualTo("password=*** failed");
    assertThat(event.get("order").intValue()).isEqualTo(7);
    assertThat(event.get("service").asText()).isEqualTo("shop");
    assertThat(event.get("stack_trace").asText()).startsWith("java.io.IOException: refused");
  }

  @Test
  void development() throws IOException {
    List<String> lines =
        console(
            "development.yml",
            () -> {
              log.debug("ours");
              LoggerFactory.getLogger("org.library").debug("theirs");
            });
    assertThat(lines).singleElement().asString().contains("DEBUG", "OrderService", "ours");
  }

  @Test
  void host() throws IOException {
    startExample("host.yml", Map.of());
    log.info("first day");
    clock.set("2031-03-05T05:06:07Z");
    log.warn("second day");
    stop();

    Map<String, String> files = Folder.read(dir);
    assertThat(files.get("archive/app-2031-03-04-0.log.gz")).endsWith("first day\n");
    assertThat(files.get("app.log")).hasLineCount(1).endsWith("second day\n");
    assertThat(files.get("problems.log")).hasLineCount(1).endsWith("second day\n");
  }

  @Test
  void audit() throws IOException {
    List<String> lines =
        console(
            "audit.yml",
            () -> {
              log.info("ordinary");
              LoggerFactory.getLogger("audit").atInfo().addKeyValue("user", "ann").log("refund");
              // No flush: the record is there when the call returns.
              JsonNode event = Json.parse(text("audit.log"));
              assertThat(event.get("message").asText()).isEqualTo("refund");
              assertThat(event.get("user").asText()).isEqualTo("ann");
            });
    assertThat(lines).singleElement().asString().endsWith("ordinary");
    assertThat(
            PosixFilePermissions.toString(Files.getPosixFilePermissions(dir.resolve("audit.log"))))
        .isEqualTo("rw-r-----");
  }

  @Test
  void tenants() throws IOException {
    startExample("tenants.yml", Map.of());
    log.info("nobody's");
    for (String tenant : List.of("acme", "globex", "app")) {
      MDC.put("tenant", tenant);
      log.info("for {}", tenant);
    }
    stop();

    assertThat(text("app.log")).hasLineCount(1).endsWith("nobody's\n");
    for (String tenant : List.of("acme", "globex", "app")) {
      assertThat(text("tenants/" + tenant + "/app.log"))
          .hasLineCount(1)
          .endsWith("for " + tenant + "\n");
    }
  }

  @Test
  void otlpKeepsEventsThroughAnOutageAndARestart() throws IOException {
    try (OtlpCollector collector = new OtlpCollector()) {
      Map<String, String> variables = Map.of("OTEL_EXPORTER_OTLP_ENDPOINT", collector.endpoint());
      collector.setAvailable(false);
      startExample("otlp.yml", variables);
      log.info("in the outage");
      stop();
      collector.setAvailable(true);
      startExample("otlp.yml", variables);
      log.info("after it");

      eventually(
          () ->
              assertThat(collector.records())
                  .map(record -> record.getBody().getStringValue())
                  .containsExactly("in the outage", "after it"));
      assertThat(collector.serviceNames()).containsExactly("shop");
      stop();
    }
  }
}
