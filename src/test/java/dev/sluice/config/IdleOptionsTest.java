package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An option that can have no effect draws a warning, and its neighbour that has one draws none. */
class IdleOptionsTest extends LoggingFixture {
  private List<ConfigProblem> ofPattern(String pattern) {
    return LoggingConfig.builder()
        .appender(Map.of("type", "console", "logFormat", pattern))
        .build()
        .warnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          %p{lower}                     | an option is ignored unless
          %m{nolookups}                 | %m takes no options
          %uptime{HH:mm:ss,SSS}         | follows its first option
          %red(%m){bold}                | %red takes no options
          %(%t{10})                     | %t takes no options
          %nopex{short}                 | %nopex takes no options
          %X{user, tenant}              | follows its first option
          %replace(%m){a, b, c}         | follows its 2 options
          %kvp{user}                    | picks the quotes
          %epoch{nanos}                 | unless you write {seconds}
          %c{-1}                        | negative length
          %caller{3..2}                 | no frame
          %property{home:-none}         | part of the name
          %ex{full, org.junit.*}        | not regexes
          %highlight(%m){FATAL=red}     | FATAL is ignored
          %prefix(%-5p)                 | ignores the widths
          %05L                          | leading 0
          %d{HH:mm}{UTC}                | second pair of braces
          %d{EEE, UTC, de_DE}           | no locale
          %d{yyyy-'W'ww}                | use YYYY
          %d{dd MMM YYYY}               | use yyyy
          %d{dd/mm/yyyy}                | use MM
          %d{yyyy-MM-DD}                | use dd
          %d{HH:MM:ss}                  | use mm
          %d{HH:mm:SS}                  | use ss
          %d{hh:mm}                     | use HH
          """)
  void aWordsOptionHasItsEffectOrAWarning(String pattern, String warning) {
    assertThat(ofPattern(pattern)).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%d %d{ISO8601} %d{STRICT, UTC, en-GB} %d{YYYY-'W'ww-e} %d{hh:mm a} %d{yyyy-DDD}"
            + " %d{HH'h'mm} %d{yyyy-MM-dd ww}",
        "%kvp{none} %maskedKvp{SINGLE, a, b} %epoch{seconds} %c{0} %X{a:-b} %caller{1..2} %ex{3,"
            + " org.junit}",
        "%m{}{text} %red(%p){}%n %prefix(%t %X{id}) %d{HH}{\"json\":1}"
      })
  void soundPatternsDrawNone(String pattern) {
    assertThat(ofPattern(pattern)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          console, filters: [{type: logger, pattern: '^shop'}]                       ; filters[0].pattern
          console, filters: [{type: logger, pattern: '.*Dao'}]                       ; filters[0].pattern
          console, filters: [{type: logger, pattern: 'shop.(db|web)'}]               ; filters[0].pattern
          console, filters: [{type: marker, names: ['AUDIT*']}]                      ; filters[0].names
          console, filters: [{type: mdc, key: user, values: ['a|b']}]                ; filters[0].values
          console, filters: [{type: level, level: ALL}]                              ; filters[0].level
          console, filters: [{type: level, level: DEBUG}]                            ; filters[0].level
          console, filters: [{type: dynamicThreshold, key: u, levels: {me: DEBUG}}]  ; filters[0].levels
          console, filters: [{type: not, filters: [{type: exception, onMatch: deny}]}] ; filters[0].filters
          console, throwableFilters: [depth]                                         ; throwableFilters[0]
          console, async: false, queueSize: 10                                       ; queueSize
          console, threshold: DEBUG                                                  ; threshold
          console, timeZone: Asia/Tokyo, logFormat: '%d{HH:mm} %m'                   ; timeZone
          console, layout: {type: json, includes: [level], flattenMdc: true}         ; layout.flattenMdc
          console, layout: {type: json, customFieldNames: {threadName: t}}           ; layout.customFieldNames
          console, layout: {type: json, timestampFormat: YYYY-MM-dd}                 ; layout.timestampFormat
          console, layout: {type: ecs, fields: {a: '%m'}, additionalFields: {a: 1}}  ; layout.fields
          file, archivedLogFilenamePattern: 'DIR/shop-%d{yyyy-ww}.log'               ; archivedLogFilenamePattern
          tls, trustStorePassword: x                                                 ; trustStorePassword
          syslog, validatePeers: true                                                ; validatePeers
          syslog, includeStackTrace: false, stackTracePrefix: x                      ; stackTracePrefix
          recorder, appenders: [{type: console}]                                     ; passThrough
          async, appenders: [{type: recorder, appenders: [{type: console}]}]         ; appenders[0].passThrough
          routing, by: marker, routes: {A: {type: console}}, maxRoutes: 5            ; maxRoutes
          routing, by: logger, routes: {shop.*: {type: console}}                     ; routes
          rewrite, levels: [{from: ALL, to: WARN}], appenders: [{type: console}]     ; levels[0].from
          """)
  void anAppendersOptionHasItsEffectOrAWarning(String appender, String option) {
    assertThat(config("appenders: [{type: " + appender + "}]").warnings())
        .extracting(ConfigProblem::path)
        .containsExactly("logging.appenders[0]." + option);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          {loggers: {shop: {level: INFO}, additive: false}}                                    ; check its indentation
          {loggers: {"shop,bank": DEBUG}}                                                      ; read whole
          {level: DEBUG, loggers: {root: WARN}} ; logger ROOT
          {type: external, level: WARN}                                                        ; no effect
          {namedAppenders: {a: {type: console}}, appenders: [{ref: a, threshold: DEBUG}]}      ; no DEBUG event
          {level: ALL, appenders: [{type: recorder, threshold: INFO, appenders: [{type: console}]}]} ; no DEBUG event
          {loggers: {a: {level: DEBUG, additive: false}}, appenders: [{type: console, threshold: DEBUG}]} ; no DEBUG event
          """)
  void aKeyOfTheBlockHasItsEffectOrAWarning(String block, String warning) {
    assertThat(config(block).warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{loggers: {shop: DEBUG}, appenders: [{type: recorder, appenders: [{type: console,"
            + " threshold: DEBUG}]}]}",
        "{loggers: {a: {additive: false, appenders: [{type: console, threshold: DEBUG}]}, a.b:"
            + " DEBUG}}",
        "{loggers: {ROOT: DEBUG}, appenders: [{type: console, threshold: DEBUG}]}",
        "{level: WARN, appenders: [{type: console, threshold: INFO}]}",
        "{level: '${SHOP_LEVEL:-INFO}', appenders: [{type: console, threshold: DEBUG}]}",
        "{filters: [{type: dynamicThreshold, key: u, levels: {me: DEBUG}}], appenders: [{type:"
            + " console, threshold: DEBUG}]}",
        "appenders: [{type: rewrite, levels: [{from: INFO, to: DEBUG}], appenders: [{type: console,"
            + " threshold: DEBUG}]}]",
        "appenders: [{type: console, timeZone: Asia/Tokyo, logFormat: '%d{HH:mm,%dwTimeZone}'}]",
        "filters: [{type: logger, pattern: '*.db.*'}, {type: logger, pattern:"
            + " 'web.[Tomcat].[localhost]'}, {type: logger, pattern: 'a.B$C'}]"
      })
  void soundBlocksDrawNone(String block) {
    assertThat(config(block).warnings()).isEmpty();
  }

  @Test
  void thePrettyLayoutFollowsAZoneThatIsGiven() {
    startFile("layout: pretty, timeZone: Asia/Tokyo");
    log.info("any");
    assertThat(output()).startsWith("14:06:07.089");
  }
}
