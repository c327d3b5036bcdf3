package dev.sluice.spring.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.tree.SpringLookup;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

class SpringLookupTest extends LoggingFixture {
  @AfterEach
  void leaveSpring() {
    SpringLookup.use(name -> null);
  }

  @Test
  void aConfigFileReadsTheApplicationsProperties() throws IOException {
    Path file = dir.resolve("sluice.yml");
    Files.writeString(
        file,
        "logging: {appenders: ["
            + file("out", "logFormat: '${spring:shop.name} ${spring:shop.zone:-eu} %m'")
                .replace("DIR", dir.toString())
            + "]}");
    StandardEnvironment environment = new StandardEnvironment();
    environment
        .getPropertySources()
        .addFirst(new MapPropertySource("test", Map.of("shop.name", "books")));

    start(
        CheckedConfig.wrap(
            new BootConfig(environment, getClass().getClassLoader())
                .read(file.toUri().toString(), null)
                .orThrow()));
    log.info("open");

    assertThat(output()).isEqualTo("books eu open");
  }

  @Test
  void aPropertyThatTheFileReadsIsNotSaidToBeIgnored() throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("sluice.yml"),
            "logging: {appenders: [{type: console, logFormat:"
                + " '${spring:logging.pattern.console}'}]}");
    StandardEnvironment environment = new StandardEnvironment();
    environment
        .getPropertySources()
        .addFirst(
            new MapPropertySource(
                "test", Map.of("logging.pattern.console", "%m%n", "logging.pattern.file", "%m%n")));

    assertThat(
            new BootConfig(environment, getClass().getClassLoader())
                .read(file.toUri().toString(), null)
                .warnings())
        .filteredOn(warning -> warning.message().contains("is ignored"))
        .singleElement()
        .asString()
        .contains("logging.pattern.file");
  }
}
