package dev.sluice.appender.wrapper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class RoutingByPatternTest extends LoggingFixture {
  private void startRouting(String options) {
    start(
        "masks: [emails]\nappenders: [{type: routing, "
            + options
            + ", appenders: ["
            + file("rest", "")
            + "]}]");
  }

  @Test
  void thePatternsTextPicksAFixedRouteOrFillsTheTemplate() {
    startRouting(
        "pattern: '%X{tenant:-nobody}-%level', routes: {acme-ERROR: "
            + file("alerts", "")
            + "}, template: "
            + file("of-%route", ""));
    log.info("a");
    MDC.put("tenant", "acme");
    log.warn("b");
    log.error("c", new IllegalStateException());
    stop();
    assertThat(lines("of-nobody-INFO.log")).containsExactly("a");
    assertThat(lines("of-acme-WARN.log")).containsExactly("b");
    assertThat(lines("alerts.log")).startsWith("c");
    assertThat(text("rest.log")).isEmpty();
  }

  @Test
  void anEmptyTextIsNoValueAndNoTextLeavesTheFolder() {
    startRouting("pattern: '%X{tenant}', template: " + file("routes/%route", ""));
    log.info("a");
    MDC.put("tenant", "../${up}");
    log.info("b");
    stop();
    assertThat(lines("rest.log")).containsExactly("a");
    assertThat(dir.resolve("routes").toFile().list())
        .singleElement()
        .asString()
        .matches("______up__\\p{XDigit}{12}\\.log");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %X{user}  | ROUTING
          %kv{user} | ROUTING
          %kv{user} | {type: async, appenders: [{type: rewrite, fields: {a: b}, appenders: [ROUTING]}]}
          """)
  void maskedValuesAreToldApartAndNeverShown(String pattern, String outer) throws Exception {
    String format = "logFormat: '" + pattern + " %m%n'";
    String routing =
        "{type: routing, pattern: '"
            + pattern
            + "', routes: {ann@example.com: "
            + file("out", format)
            + "}, template: "
            + file("%route", format)
            + "}";
    start("masks: [emails]\nappenders: [" + outer.replace("ROUTING", routing) + "]");
    for (String user : List.of("ann", "bob", "eve")) {
      MDC.put("user", user + "@example.com");
      log.atInfo().addKeyValue("user", user + "@example.com").log("of " + user);
    }
    assertThat(output()).isEqualTo("*** of ann\n");
    for (String user : List.of("bob", "eve")) {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest((user + "@example.com").getBytes(UTF_8));
      assertThat(text("masked-" + HexFormat.of().formatHex(digest, 0, 12) + ".log"))
          .isEqualTo("*** of " + user + "\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pattern: '%levle'              | unknown pattern word %levle
          pattern: '%level', key: tenant | takes the place of
          pattern: '%level', by: logger  | takes the place of
          """)
  void mistakesAreRefused(String options, String hint) {
    assertThat(
            report("appenders: [{type: routing, routes: {a: {type: console}}, " + options + "}]"))
        .contains("has 1 problem", "appenders[0].pattern", hint);
  }

  @Test
  void aPatternWithoutAWordIsPointedOut() {
    assertThat(
            config("appenders: [{type: routing, routes: {a: {type: console}}, pattern: tenant}]")
                .warnings())
        .singleElement()
        .asString()
        .contains("the same for every event");
  }

  @Test
  void aLineBreakInThePatternGetsAWarning() {
    assertThat(
            config(
                    "appenders: [{type: routing, pattern: '%X{tenant}%n', routes: {acme: {type:"
                        + " console}}}]")
                .warnings())
        .singleElement()
        .asString()
        .contains("line break");
  }
}
