package dev.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.FileNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

class ConditionsTest extends LoggingFixture {
  private void logAMix() {
    Marker audit = MarkerFactory.getDetachedMarker("AUDIT");
    Marker payment = MarkerFactory.getDetachedMarker("PAYMENT");
    payment.add(audit);
    log.atDebug().addKeyValue("order", 7).addKeyValue("none", (Object) null).log("a");
    log.info(payment, "b");
    try (var tenant = MDC.putCloseable("tenant", "acme")) {
      log.warn("c: timed out");
    }
    LoggerFactory.getLogger("org.pool.Reaper")
        .error("d", new IllegalStateException(new FileNotFoundException()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {type: threshold, level: WARN}                                                  | cd
          {type: level, level: INFO}                                                      | b
          {type: level, min: INFO, max: WARN}                                             | bc
          {type: logger, pattern: org.pool}                                               | d
          {type: logger, pattern: org.poo}                                                | ''
          {type: logger, pattern: "com.*.shop"}                                           | abc
          {type: regex, regex: "timed? out"}                                              | c
          {type: regex, regex: "timed? out", onMatch: deny}                               | abd
          {type: mdc, key: tenant}                                                        | c
          {type: mdc, key: tenant, values: [other]}                                       | ''
          {type: keyValue, key: order}                                                    | a
          {type: keyValue, key: order, values: [6, 7]}                                    | a
          {type: keyValue, key: order, values: [8]}                                       | ''
          {type: keyValue, key: none}                                                     | ''
          {type: keyValue, key: tenant}                                                   | ''
          {type: marker}                                                                  | b
          {type: not, filters: [marker]}                                                  | acd
          {type: marker, names: [AUDIT]}                                                  | b
          {type: exception, classes: [java.io.IOException]}                               | d
          {type: exception, classes: [java.io.IOException], causes: false}                | ''
          {type: all, filters: [{type: threshold, level: INFO}, {type: logger, pattern: com}]} | bc
          {type: any, filters: [{type: exception}, {type: mdc, key: tenant}]}             | cd
          {type: not, filters: [{type: any, filters: [{type: exception}, {type: mdc, key: tenant}]}]} | ab
          {type: marker, names: [AUDIT], onMatch: accept}, {type: threshold, level: ERROR} | bd
          {type: level, level: INFO, onMismatch: accept}, {type: threshold, level: ERROR} | acd
          {type: markerThreshold, levels: {AUDIT: WARN}}                                  | acd
          {type: sample, rate: 0, upTo: INFO}                                             | cd
          """)
  void aChainDecides(String filters, String expected) {
    startFile("logFormat: '%.-1m%nopex', filterFactories: [" + filters + "]");
    logAMix();
    assertThat(output()).isEqualTo(expected);
  }

  @Test
  void aLoggersFiltersCoverThoseBelowIt() {
    start(
        "level: ALL\nloggers: {com.example: {filters: [{type: mdc, key: tenant}]}}\nappenders: ["
            + file("out", "logFormat: '%.-1m%nopex'")
            + "]");
    logAMix();
    assertThat(output()).isEqualTo("cd");
  }

  @Test
  void globalFiltersRunBeforeTheLevelCheck() {
    start(
        """
        level: INFO
        filters:
          - {type: dynamicThreshold, key: user, levels: {ada: DEBUG, bot: ERROR}}
          - {type: markerThreshold, levels: {SQL: TRACE}}
        appenders: [%s]\
        """
            .formatted(file("out", "")));
    for (String user : List.of("ada", "bot", "other")) {
      MDC.put("user", user);
      log.trace("trace {}", user);
      log.debug("debug {}", user);
      log.atInfo().log("info {}", user);
      assertThat(log.isDebugEnabled()).isEqualTo(user.equals("ada"));
    }
    log.trace(MarkerFactory.getMarker("SQL"), "select");
    assertThat(output().lines()).containsExactly("debug ada", "info ada", "info other", "select");
  }

  @Test
  void samplingByKeyKeepsRequestsWhole() {
    startFile("filterFactories: [{type: sample, rate: 0.25, key: request}]");
    for (int event = 0; event < 3000; event++) {
      MDC.put("request", "r" + event % 1000);
      log.info("{}", event % 1000);
    }
    Map<String, Long> perRequest =
        output().lines().collect(Collectors.groupingBy(line -> line, Collectors.counting()));
    assertThat(perRequest).hasSizeBetween(200, 300);
    assertThat(perRequest.values()).containsOnly(3L);
  }

  @Test
  void aMisspeltClassOfTheJdkIsPointedOut() {
    assertThat(
            config(
                    "filters: [{type: exception, classes: [java.io.IOExeption,"
                        + " java.io.IOException]}]")
                .warnings())
        .singleElement()
        .asString()
        .contains("no class java.io.IOExeption");
  }

  @Test
  void aRunawayRegexNeitherHangsNorLosesTheEvent() {
    startFile("filterFactories: [{type: regex, regex: '(.*a){25}b', onMatch: deny}]");
    log.info("a".repeat(24) + "b");
    assertThat(output()).isEqualTo("a".repeat(24) + "b\n");
    awaitStatus("filter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              {type: sample, rate: 5}                  | write 0.01
              {type: level}                            | needs either
              {type: regex, regex: "("}                | Unclosed group
              {type: all, filters: [{type: treshold}]} | threshold
              {type: regex, regex: "\\btok"}           | use single quotes
          {type: exception, classes: ["java.*"]}   | without a *
          {type: strip}                            | It is a type of throwable filter
          {type: burst, rate: 0}                   | more than 0
          """)
  void mistakesAreRefused(String filter, String hint) {
    assertThat(report("filters: [" + filter + "]")).contains(hint);
  }
}
