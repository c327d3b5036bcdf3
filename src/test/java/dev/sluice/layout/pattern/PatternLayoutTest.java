package dev.sluice.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class PatternLayoutTest extends LoggingFixture {
  @Test
  void theDefaultIsDropwizardsInTheAppendersZone() {
    startFile("logFormat: , timeZone: Asia/Tokyo");
    Exception cause = new IOException();
    Exception failure = new IllegalStateException("no stock", cause);
    cause.setStackTrace(
        new StackTraceElement[] {new StackTraceElement("Shop", "read", "Shop.java", 4)});
    failure.setStackTrace(new StackTraceElement[0]);
    log.warn("failed", failure);
    assertThat(output())
        .isEqualTo(
            """
            WARN  [2031-03-04 14:06:07,089] com.example.shop.OrderService: failed
            ! java.io.IOException: null
            ! at Shop.read(Shop.java:4)
            ! Causing: java.lang.IllegalStateException: no stock
            """);
  }

  @Test
  void callerWordsGiveTheStack() {
    startFile("logFormat: '%F:%L %caller{1..2}'");
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    Runnable call = () -> log.info("");
    call.run();
    assertThat(output())
        .startsWith("PatternLayoutTest.java:" + (line + 1) + " Caller+1\t at ")
        .endsWith("callerWordsGiveTheStack(PatternLayoutTest.java:" + (line + 2) + ")\n");
  }

  @Test
  void aPercentSignAfterAGroupIsTextAsInLogbackWithAWarning() {
    startFile("logFormat: '%(%m)%n'");
    log.info("a");
    assertThat(output()).isEqualTo("a%n");
    awaitStatus("is printed as text");
  }

  @Test
  void aRegexThatRunsAwayWithholdsTheText() {
    startFile("logFormat: '%replace(%m){\"(.*a){25}$\", x}'");
    log.info("a".repeat(60) + "!");
    assertThat(output()).startsWith("[withheld");
  }

  @Test
  void aLongEventIsCutBetweenCharactersAndKeepsItsEnding() {
    startFile("maxEventSize: 256B");
    log.info("😀".repeat(1000));
    assertThat(output()).matches("(😀)+\\.\\.\\.\\[cut by maxEventSize]\n");
    assertThat(dir.resolve("out.log").toFile().length()).isBetween(200L, 256L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              %mesage               | did you mean "message"?
              %red(%m               | is never closed
              (%F:%L) %m            | closes no group
              100% %m               | needs a word
              %d{HH:mm:ss,SSS}      | quote a format that has a comma
              %d{HH:mm,Europe/Rom}  | Europe/Rome
              %d{yyyy-MM-ddTHH}     | is not a date format
              %X{user               | never closed
              %d{ABSOLUTE}          | write %d{"HH:mm:ss,SSS"}
              %T                    | is Log4j's; write %threadId
              %x                    | use the MDC
              ${ctx:user}           | write %X{key}
              %red{%p}              | goes in parentheses
          %style(%m){rde}       | did you mean "red"?
          %highlight(%m){red}   | a level and its style
              %msg(x)               | takes no parentheses
              %c{first=1}           | the option is a length
              %kv                   | name a key
              %stackTrace{log4j2}   | did you mean "log4j"?
              %stackTrace{jdk, all} | a number of lines
              %equals(%m){a}        | a text and its replacement
              %maxLen(%m)           | the option is a length
              %enc(%m){url}         | html, xml, json or crlf
              %notEmpty{%m          | never closed
              %style(%m){log4j}     | name the style
              %ex{lots}             | "full", "short" or a number
              %replace(%m){"[", x}  | is not a regex
              %replace(%m){a, $2}   | is not a replacement
              %m\\q                 | is not an escape
          """)
  void mistakesAreRefusedWithAdvice(String pattern, String advice) {
    assertThat(report("appenders:\n  - type: console\n    logFormat: '" + pattern + "'"))
        .contains("config:4:18  logging.appenders[0].logFormat\n", advice);
  }

  @Test
  void theSortedMdcGoesByItsKeys() {
    start("appenders: [" + file("out", "logFormat: '[%sortedMdc]%n'") + "]");
    log.info("none");
    MDC.setContextMap(Map.of("user", "ann", "a", "1", "zone", "eu", "Request", "7"));
    log.info("some");
    assertThat(output().lines()).containsExactly("[]", "[Request=7, a=1, user=ann, zone=eu]");
  }
}
