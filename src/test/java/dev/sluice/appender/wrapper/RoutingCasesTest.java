package dev.sluice.appender.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class RoutingCasesTest extends LoggingFixture {
  @Test
  void theFirstTrueCaseTakesTheEventAndOneThatFailsIsPassedOver() {
    start(
        """
        namedAppenders: {alerts: %s}
        appenders:
          - type: routing
            cases:
              - {when: "mdc.tenant == 'acme'", appenders: [%s]}
              - {when: level >= WARN, appenders: [alerts]}
            appenders: [%s]
        """
            .formatted(file("alerts", ""), file("acme", ""), file("rest", "")));
    log.info("a");
    log.error("b");
    MDC.put("tenant", "acme");
    log.error("c");
    stop();
    assertThat(lines("rest.log")).containsExactly("a");
    assertThat(lines("alerts.log")).containsExactly("b");
    assertThat(lines("acme.log")).containsExactly("c");
    assertThat(status).singleElement().asString().contains("a key is missing");
    assertAccounts("routing", 3, 0, 0);
  }

  @Test
  void whatNoCaseTakesGoesByItsValue() {
    start(
        "appenders: [{type: routing, cases: [{when: level == ERROR, appenders: [%s]}], key: tenant, template: %s}]"
            .formatted(file("alerts", ""), file("of-%route", "")));
    log.info("a");
    MDC.put("tenant", "acme");
    log.info("b");
    log.error("c");
    stop();
    assertThat(lines("of-acme.log")).contains("b").doesNotContain("a", "c");
    assertThat(lines("alerts.log")).contains("c").doesNotContain("a", "b");
    assertAccounts("routing", 2, 1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cases: [{when: levl > INFO, appenders: [{type: console}]}]          | cases[0].when
          cases: [{when: level > INFO}]                                       | at least one entry
          cases: [{when: level > INFO, appenders: [{type: console}]}], key: a | needs "routes" or a "template"
          """)
  void mistakesAreRefused(String options, String hint) {
    assertThat(report("appenders: [{type: routing, " + options + "}]"))
        .contains("has 1 problem", hint);
  }
}
