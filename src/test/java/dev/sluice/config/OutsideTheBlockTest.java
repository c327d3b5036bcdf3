package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What stands beside the block is pointed out if it was meant for it, and never stops the start.
 */
class OutsideTheBlockTest extends LoggingFixture {
  private LoggingConfig load(String name, String text) throws IOException {
    return LoggingConfig.load(
        Files.writeString(dir.resolve(name), text.replace(" / ", "\n") + "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.yml        | logging: /   level: INFO / loggers: {shop: WARN}          | loggers
          a.yml        | logging: / appenders: [{type: console}]                   | appenders
          a.yml        | level: WARN / logging: {}                                 | level
          a.yml        | include: base.yml / logging: {}                           | include
          a.yml        | include: [a.json] / logging: {}                           | include
          a.yml        | logging: {} / watch: 5s                                   | watch
          a.yml        | logging: {} / org.shop: WARN                              | org.shop
          a.yml        | logging.level: WARN                                       | logging.level
          a.yml        | logging: {} / Logging: {level: WARN}                      | Logging
          a.yml        | logging: {} / --- / logging: {level: WARN}                | logging
          a.yml        | shop: {core: {logging: {level: WARN}}}                    | shop.core.logging
          a.json       | {"logging": {}, "loggers": {"shop": "WARN"}}              | loggers
          a.properties | loggers.shop=WARN                                         | loggers.shop
          a.properties | appenders[0].type=console                                 | appenders[0].type
          a.properties | loging.level=WARN                                         | loging.level
          a.properties | dw.logging.level=WARN                                     | dw.logging.level
          """)
  void aKeyThatWasMeantForTheBlockIsPointedOut(String name, String text, String path)
      throws IOException {
    assertThat(load(name, text).warnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.path()).isEqualTo(path);
              assertThat(warning.message()).contains("is not read");
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "# nothing",
        "server: {port: 80}",
        "blogging: {enabled: true}",
        "appenders: 3"
      })
  void aFileWithoutTheBlockStartsAndSaysSo(String text) throws IOException {
    assertThat(load("a.yml", text).warnings())
        .singleElement()
        .asString()
        .contains("has no \"logging:\" block");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "level: 3 / filters: [a] / jmx: true / logging: {} / type: shop",
        "appenders: &all [{type: console}] / logging: {appenders: *all}",
        "http: {logging: {level: WARN}} / logging: {}"
      })
  void theServicesOwnKeysAreLeftAlone(String text) throws IOException {
    assertThat(load("a.yml", text).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.yml  | logging: {level: TRACE} / --- / [never closed
          a.yml  | logging: {level: TRACE} / --- / only text
          a.yml  | db: {url: *nowhere} / logging: {level: TRACE}
          a.yml  | <<: *nowhere / logging: {level: TRACE}
          a.yml  | ${SHOP_MORE} / logging: /   level: TRACE
          a.yml  | logging: /   level: TRACE / ${SHOP_MORE:-} / db: x
          a.yml  | db: /   low: &low TRACE /   ${SHOP_MORE:-} /   user: me / logging: {level: *low}
          a.yml  | db: ${SHOP_DB:- /   user: me /   pool: {max: 2} / } / logging: {level: TRACE}
          a.yml  | db: "${SHOP_DB:-a"b}" / logging: {level: TRACE}
          a.yml  | hosts: / - a / ${SHOP_HOSTS:-} / logging: {level: TRACE}
          a.json | {"port": ${SHOP_PORT}, "logging": {"level": "TRACE"}}
          a.json | {"logging": {"level": "TRACE"}} }
          """)
  void whatDropwizardStartsFromStarts(String name, String text) throws IOException {
    start(load(name, text));
    assertThat(log.isTraceEnabled()).isTrue();
  }

  @Test
  void aVariableThatMayContinueTheBlockIsPointedOut() throws IOException {
    assertThat(load("a.yml", "db: x / logging: / ${SHOP_LOGGING}").warnings())
        .singleElement()
        .asString()
        .contains("a.yml:3", "never for whole lines");
  }

  @Test
  void deepNestingOutsideTheBlockIsPassedOver() throws IOException {
    start(load("a.yml", "db: " + "[".repeat(200) + "]".repeat(200) + " / logging: {level: TRACE}"));
    assertThat(log.isTraceEnabled()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          db: x / --- / logging: {level: [}                    | a.yml:3
          ${SHOP_MORE} / logging: /   level: LOUD              | a.yml:3
          ${SHOP_MORE} / logging: /   level: a: b              | a.yml:3
          db: &a {url: *nowhere} / logging: {loggers: *a}      | anchor
          db: a: b / logging: {}                               | a.yml:1
          """)
  void aBrokenBlockOrFirstDocumentIsStillRefused(String text, String part) {
    assertThatThrownBy(() -> load("a.yml", text))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(part);
  }

  @Test
  void readyMasksThatSlidOutDrawAWarning() {
    assertThat(LoggingConfig.parse("logging:\n  level: INFO\nmasks: [cards]\n").warnings())
        .singleElement()
        .asString()
        .contains("masks");
  }
}
