package dev.sluice.appender.wrapper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** Wrappers tell requests apart by what a mask has hidden, and never show it. */
class MaskedKeysTest extends LoggingFixture {
  private static final String MASKS = "level: DEBUG\nmasks: [emails]\n";
  private static final String FORMAT = "logFormat: '%X{user} %m%n'";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s",
        "{type: async, appenders: [%s]}",
        "{type: rewrite, fields: {a: b}, appenders: [%s]}"
      })
  void aRecorderWritesOnlyTheHistoryOfTheUserWhoFailed(String outer) {
    start(
        MASKS
            + "appenders: ["
            + outer.formatted(
                "{type: recorder, key: user, appenders: [" + file("out", FORMAT) + "]}")
            + "]");
    MDC.put("user", "ann@example.com");
    log.debug("of ann");
    MDC.put("user", "bob@example.com");
    log.debug("of bob");
    log.error("failed");
    assertThat(output()).isEqualTo("*** of bob\n*** failed\n");
  }

  @Test
  void routesAreChosenByTheOriginalAndNamedByItsFingerprint() throws Exception {
    start(
        MASKS
            + "appenders: [{type: routing, key: user, routes: {ann@example.com: "
            + file("out", FORMAT)
            + "}, template: "
            + file("user-%route", FORMAT)
            + "}]");
    for (String user : List.of("ann", "bob", "eve")) {
      MDC.put("user", user + "@example.com");
      log.info("of {}", user);
    }
    assertThat(output()).isEqualTo("*** of ann\n");
    for (String user : List.of("bob", "eve")) {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest((user + "@example.com").getBytes(UTF_8));
      assertThat(text("user-masked-" + HexFormat.of().formatHex(digest, 0, 12) + ".log"))
          .isEqualTo("*** of " + user + "\n");
    }
    assertThat(dir.toFile().list()).noneMatch(name -> name.contains("example"));
    assertThat(status).noneMatch(entry -> entry.contains("example"));
  }

  @Test
  void samplingTellsMaskedValuesApart() {
    start(
        MASKS
            + "appenders: ["
            + file("out", "filters: [{type: sample, rate: 0.5, key: user}]")
            + "]");
    for (int i = 0; i < 100; i++) {
      MDC.put("user", i + "@example.com");
      log.info("a");
    }
    assertThat(output().lines()).hasSizeBetween(30, 70);
  }
}
