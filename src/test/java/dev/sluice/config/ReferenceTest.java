package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.sluice.DocumentedConfigsTest;
import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.reference.Schema;
import dev.sluice.config.internal.reference.Section;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference page and the schema, which are both made from the factories. */
class ReferenceTest {
  private static final Path PAGE = Path.of("docs/reference.md");

  private static TypeCatalog catalog() {
    return TypeCatalog.discover(ForeignTypes.NONE, new Problems());
  }

  @Test
  void thePageIsCurrent() throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
            # Reference

            Every built-in type and option. The `types` command prints the same, with the types of your own jars.

            <!-- Made from the factories' annotations: mvn test -Dtest=ReferenceTest -Dreference.update -->
            """);
    String group = "";
    for (Section section : Section.all(catalog())) {
      if (!section.group().equals(group)) {
        group = section.group();
        page.append(
            "\n## "
                + (group.equals("block")
                    ? "The block"
                    : (Character.toUpperCase(group.charAt(0)) + group.substring(1) + "s")
                        .replace("cys", "cies"))
                + "\n");
      }
      assertThat(section.description()).as(section.name()).isNotEmpty();
      page.append("\n### " + section.name() + "\n\n" + section.description() + "\n");
      page.append(
          section.rows().isEmpty()
              ? ""
              : "\n| option | takes | default | meaning |\n| --- | --- | --- | --- |\n");
      section
          .rows()
          .forEach(
              (path, info) -> {
                assertThat(info.option().description()).as(path).isNotEmpty();
                String value =
                    info.required()
                        ? "required"
                        : info.defaultValue().isEmpty() ? "" : "`" + info.defaultValue() + "`";
                page.append(
                    "| `"
                        + path
                        + "` | "
                        + info.takes()
                        + " | "
                        + value
                        + " | "
                        + info.option().description()
                        + " |\n");
              });
    }
    if (System.getProperty("reference.update") != null) {
      Files.writeString(PAGE, page);
    }
    assertThat(PAGE)
        .content(UTF_8)
        .as("stale; run the test with -Dreference.update")
        .isEqualTo(page.toString());
  }

  private static JsonSchema schema() throws IOException {
    String text = ExampleExtension.withItsTypes(() -> Schema.of(catalog()));
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(Json.parse(text));
  }

  @Test
  void theSchemaAcceptsEveryDocumentedConfig() throws IOException {
    JsonSchema schema = schema();
    for (Named<String> config : DocumentedConfigsTest.configs()) {

      assertThat(schema.validate(new YAMLMapper().readTree(config.getPayload())))
          .as(config.getName())
          .isEmpty();
    }
    assertThat(
            schema.validate(
                new YAMLMapper()
                    .readTree(
                        "logging: {level: warn, loggers: {a: OFF}, appenders: [{type: console,"
                            + " time_zone: UTC, queueSize: '${N}'}]}")))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "level: LOUD",
        "loggers: {a: {additiv: true}}",
        "appenders: [{type: consle}]",
        "appenders: [{type: console, currentLogFilename: a}]",
        "appenders: [{type: file, queueSize: many}]",
        "appenders: [{type: console, filterFactories: [{type: no-health, pth: a}]}]"
      })
  void theSchemaRefusesMistakes(String block) throws IOException {
    assertThat(schema().validate(new YAMLMapper().readTree("logging: {" + block + "}")))
        .isNotEmpty();
  }
}
