package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.Json;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.naming.Context;
import javax.naming.spi.InitialContextFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

class FormatsAndLookupsTest extends LoggingFixture {
  private static final Map<String, String> FILES =
      Map.of(
          "app.yml",
              """
              logging:
                level: WARN
                loggers: {com.example.shop: DEBUG, a.b: {additive: false, appenders: [out]}}
                appenders:
                  - {type: file, name: out, currentLogFilename: DIR/out.log, archive: false, queueSize: 7, logFormat: "é ${SLUICE_TEST_UNSET:-%p} %m%n"}
              """,
          "app.json",
              """
              {"other": [1],
              \t"logging": {"level": "WARN", "loggers": {"com.example.shop": "DEBUG", "a.b": {"additive": false, "appenders": ["out"]}},
                "appenders": [{"type": "file", "name": "out", "currentLogFilename": "DIR/out.log", "archive": false, "queueSize": 7,
                  "logFormat": "é ${SLUICE_TEST_UNSET:-%p} %m%n"}]}}
              """,
          "app.properties",
              """
              # a comment \\
              logging.appenders[0].logFormat = é ${SLUICE_TEST_UNSET:-%p} \\
                  %m%n
              logging.level: WARN
              other = 1
              logging.loggers.com.example.shop = DEBUG
              logging.loggers.a.b.additive = false
              logging.loggers.a.b.appenders[0] = out
              logging.appenders[0].type = file
              logging.appenders[0].name = out
              logging.appenders[0].currentLogFilename = DIR/out.log
              logging.appenders[0].archive = false
              logging.appenders[0].queueSize = 7
              """);
  private static final List<String> ASKED = new CopyOnWriteArrayList<>();

  private LoggingConfig load(String name, String text) throws IOException {
    return LoggingConfig.load(
        Files.writeString(dir.resolve(name), text.replace("DIR", dir.toString())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"app.yml", "app.json", "app.properties"})
  void everyFormatGivesTheSameGraphAndAReportWithLines(String name) throws IOException {
    start(load(name, FILES.get(name)));
    log.debug("one");
    LoggerFactory.getLogger("other").info("hidden");
    LoggerFactory.getLogger("a.b").info("two");
    assertThat(gauge("out", "queue.capacity")).isEqualTo(7);
    assertThat(output()).isEqualTo("é DEBUG one\né INFO two\n");
    assertThatThrownBy(() -> load(name, FILES.get(name).replace("WARN", "WRAN")))
        .hasMessageContainingAll(
            name + (name.endsWith("properties") ? ":4:" : ":2:"), "WRAN", "did you mean \"WARN\"?");
  }

  @Test
  void malformedJsonHasItsLine() {
    assertThatThrownBy(() -> load("app.json", "{\"logging\": {\n\"password\": hunter2}}"))
        .hasMessageContainingAll("app.json:2:", "not valid JSON")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aJarAddsALoaderAndALookup() throws IOException {
    Path file = Files.writeString(dir.resolve("app.levels"), "${upper:shop} ${upper:trace}");
    start(ExampleExtension.withItsTypes(() -> LoggingConfig.load(file)));
    assertThat(LoggerFactory.getLogger("SHOP").isTraceEnabled()).isTrue();
    Files.writeString(file, "nonsense");
    assertThatThrownBy(() -> ExampleExtension.withItsTypes(() -> LoggingConfig.load(file)))
        .hasMessageContaining("each line is a logger and its level");
  }

  @Test
  void aMountedSecretIsTakenAsItStandsAndNeverShown() throws IOException {
    Files.writeString(dir.resolve("mounted"), "'{a: ${b}}'\n");
    startFile(
        "layout: {type: json, includes: [], additionalFields: {v: ${file:DIR/mounted}, w:"
            + " ${file:DIR/absent:-none}}}");
    log.info("");
    assertThat(Json.parse(output()))
        .isEqualTo(Json.parse("{\"v\": \"'{a: ${b}}'\", \"w\": \"none\"}"));
    assertThat(report("level: ${file:DIR/mounted}"))
        .contains("unknown level")
        .doesNotContain("{a:");
    assertThat(report("level: ${file:DIR/absent}")).contains("nothing is found for");
  }

  @Test
  void jndiReadsTheContainersEntriesAndNothingElse() {
    System.setProperty(Context.INITIAL_CONTEXT_FACTORY, Container.class.getName());
    try {
      start(
          "level: ${jndi:log/level}\n"
              + "loggers: {a: '${jndi:java:comp/env/log/level}'}\n"
              + "appenders: []");
      assertThat(log.isDebugEnabled()).isTrue();
      for (String name :
          List.of(
              "scheme://container.invalid/x", "java:global/x", "../x", "java:comp/env/a:b", "/x")) {
        assertThat(report("level: ${jndi:" + name + "}")).contains("never a URL");
      }
      assertThat(ASKED).containsExactly("java:comp/env/log/level", "java:comp/env/log/level");
    } finally {
      System.clearProperty(Context.INITIAL_CONTEXT_FACTORY);
    }
  }

  /** Answers DEBUG to every lookup. */
  public static final class Container implements InitialContextFactory {
    @Override
    public Context getInitialContext(Hashtable<?, ?> environment) {
      return (Context)
          java.lang.reflect.Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {Context.class},
              (proxy, method, arguments) -> {
                ASKED.add(String.valueOf(arguments[0]));
                return "DEBUG";
              });
    }
  }
}
