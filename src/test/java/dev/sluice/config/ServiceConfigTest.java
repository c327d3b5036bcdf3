package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.spi.Level;
import dev.sluice.testing.LoggingFixture;
import io.dropwizard.validation.BaseValidator;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ServiceConfigTest extends LoggingFixture {
  static final class ServiceConfig {
    @JsonProperty @NotBlank String name;
    @JsonProperty @Valid LoggingConfig logging = LoggingConfig.defaults();
  }

  private ServiceConfig read(String yaml) throws IOException {
    return new YAMLMapper()
        .registerModule(new LoggingConfigModule())
        .readValue(yaml.replace("DIR", dir.toString()), ServiceConfig.class);
  }

  @Test
  void aLoggingConfigCanBeAFieldOfTheServicesOwn() throws IOException {
    ServiceConfig config =
        read(
            "logging:\n  level: OFF\n  loggers: {com: DEBUG}\n  appenders: ["
                + file("out", "")
                + "]\nname: shop");
    assertThat(BaseValidator.newValidator().validate(config)).isEmpty();
    start(config.logging);
    log.debug("seen");
    assertThat(output()).isEqualTo("seen\n");
  }

  @Test
  void itsProblemsAreViolationsBesideTheServicesOwn() throws IOException {
    ServiceConfig config = read("logging:\n  level: DEBG\n  loggers: {a: '${SLUICE_TEST_UNSET}'}");
    assertThat(
            BaseValidator.newValidator().validate(config).stream()
                .map(ConstraintViolation::getMessage))
        .hasSize(3)
        .anyMatch(
            message -> message.contains(":2:10") && message.contains("did you mean \"DEBUG\"?"))
        .anyMatch(message -> message.contains("${SLUICE_TEST_UNSET:-value}"));
    assertThatThrownBy(() -> start(config.logging)).isInstanceOf(ConfigException.class);
  }

  @Test
  void aConfigCanBePutTogetherInCode() {
    start(
        LoggingConfig.builder()
            .level(Level.ERROR)
            .namedAppender(
                "out",
                Map.of(
                    "type",
                    "file",
                    "currentLogFilename",
                    dir.resolve("out.log"),
                    "archive",
                    false,
                    "logFormat",
                    "%m",
                    "maxEventSize",
                    new DataSize(512)))
            .logger("com.example", Map.of("appenders", List.of("out")))
            .logger("com.example.shop", Level.DEBUG)
            .build());
    log.debug("seen");
    assertThat(output()).isEqualTo("seen");
    assertThatThrownBy(
            () ->
                LoggingConfig.builder()
                    .appender(Map.of("type", "console", "queueSize", -1))
                    .build())
        .hasMessageContaining("logging.appenders[0].queueSize");
  }
}
