package dev.sluice.config;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.dropwizard.SluiceApplication;
import dev.sluice.testing.ChildJvm;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;

/** Services that include a shared file, change it, and end before they open a port. */
class IncludeUnderFrameworksTest {
  private static final String PROVIDER = "-Dslf4j.provider=dev.sluice.slf4j.SluiceServiceProvider";
  private static final String BASE =
      "logging: {level: OFF, watch: 10ms, loggers: {shop: INFO}, appenders: [{type: console, name:"
          + " out, async: false, logFormat: 'base %m%n'}]}\n";

  @TempDir Path dir;

  @BeforeEach
  void writeConfigs() throws IOException {
    Files.writeString(
        Files.createDirectory(dir.resolve("conf")).resolve("app.yml"),
        "logging: {include: ../base.yml, appenders: [{name: out, logFormat: 'own %m%n'}]}\n");
    Files.writeString(dir.resolve("base.yml"), BASE);
  }

  private static void logAndChangeTheBase() throws IOException {
    Logger log = LoggerFactory.getLogger("shop");
    log.debug("unseen");
    log.info("started");
    Files.writeString(Path.of("base.yml"), BASE.replace("INFO", "DEBUG"));
    eventually(() -> assertThat(log.isDebugEnabled()).isTrue());
    log.debug("reloaded");
    System.exit(0);
  }

  @Test
  void underDropwizard() throws Exception {
    List<String> command =
        List.of(
            "-cp", ChildJvm.classPath(jar -> true), PROVIDER, DropwizardService.class.getName());
    try (ChildJvm service = new ChildJvm(dir, builder -> {}, command)) {
      // Libraries write lines of their own before the config is read.
      assertThat(service.succeed().stdout().lines().filter(line -> line.matches("(own|base) .*")))
          .containsExactly("own started", "own reloaded");
    }
  }

  @Test
  void underSpringBoot() throws Exception {
    try (ChildJvm service =
        ChildJvm.start(
            dir,
            BootService.class,
            PROVIDER,
            "-Dlogging.config=classpath:conf/app.yml",
            "-Dlogging.include=other.yml")) {
      assertThat(service.succeed().stdout()).isEqualTo("own started\nown reloaded\n");
      assertThat(service.stderr()).contains("logging.include", "use spring.config.import");
    }
  }

  public static final class DropwizardService extends SluiceApplication<Configuration> {
    public static void main(String[] args) throws Exception {
      new DropwizardService().run("server", "conf/app.yml");
    }

    @Override
    public void run(Configuration configuration, Environment environment) throws IOException {
      logAndChangeTheBase();
    }
  }

  static class BootService {
    public static void main(String[] args) throws IOException {
      SpringApplication application = new SpringApplication(BootService.class);
      application.setWebApplicationType(WebApplicationType.NONE);
      application.run("--spring.main.banner-mode=off");
      logAndChangeTheBase();
    }
  }
}
