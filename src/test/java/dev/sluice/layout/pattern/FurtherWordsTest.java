package dev.sluice.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.text.HostName;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

class FurtherWordsTest extends LoggingFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %package                             | dev.sluice.layout.pattern
          %indent(%m){2}                       | a~  b
          %style{%p}{bold red}                 | ^[1;31mWARN^[0m
          %style(%p){underline}                | ^[4mWARN^[0m
          %highlight{%p}{WARN=green, INFO=red} | ^[32mWARN^[0m
          """)
  void aWordWrites(String pattern, String expected) {
    startFile("logFormat: '" + pattern + "'");
    log.warn("a\nb");
    assertThat(output().replace("[0;39m", "[0m"))
        .isEqualTo(expected.replace('~', '\n').replace('^', '\u001b'));
  }

  @Test
  void theProcessAndThreadAreNumbered() {
    startFile("logFormat: '%pid %tid %uptime'");
    log.info("");
    assertThat(output())
        .matches(
            ProcessHandle.current().pid()
                + " "
                + Thread.currentThread().getId()
                + " \\d+:\\d\\d:\\d\\d\\.\\d{3}");
  }

  @Test
  void aLocaleNamesTheDates() {
    startFile("layout: {type: pattern, pattern: '%d{EEEE MMMM,UTC}', locale: de}");
    log.info("");
    assertThat(output()).isEqualTo("Dienstag März");
  }

  @Test
  void anEscapedMessageCannotForgeALine() {
    startFile("layout: {type: pattern, pattern: '%m %X{k}%n%ex{0}', escape: true}");
    MDC.put("k", "\rforged");
    log.info("a\nERROR forged\u001b", new IOException("b\nforged"));
    assertThat(output().lines())
        .containsExactly("a\\nERROR forged\\u001B \\rforged", "java.io.IOException: b\\nforged");
  }

  @Test
  void anUnknownColourIsRefused() {
    assertThat(report("appenders: [{type: console, logFormat: '%style{%m}{gren}'}]"))
        .contains("green");
  }

  @Test
  void theHostIsNamedAndAMarkerHasADefault() {
    startFile("logFormat: '%host %marker{none}%n'");
    log.info("");
    log.info(MarkerFactory.getMarker("PAID"), "");
    assertThat(output().lines())
        .containsExactly(HostName.get() + " none", HostName.get() + " PAID");
  }
}
