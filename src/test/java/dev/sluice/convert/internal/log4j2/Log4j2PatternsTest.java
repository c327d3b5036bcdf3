package dev.sluice.convert.internal.log4j2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import java.io.IOException;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Log4j2PatternsTest extends Log4j2Fixture {
  private static String withLayout(String attributes, String content) {
    return xml(
        "<File name='a' fileName='DIR/a.log'><PatternLayout charset='UTF-8' %s>%s</PatternLayout></File>"
            .formatted(attributes, content),
        "<Root level='all'><AppenderRef ref='a'/></Root>");
  }

  private static String withPattern(String pattern) {
    return withLayout(
        "pattern=\"" + pattern.replace("\"", "&quot;").replace("<", "&lt;") + "\"", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%d [%t] %-5level %logger{36} - %msg%n",
        "%d{ISO8601} %d{ABSOLUTE} %d{DATE} %d{COMPACT} %d{DEFAULT_PERIOD} %d{UNIX}"
            + " %d{UNIX_MILLIS}%n",
        "%d{HH:mm:ss,SSS}{Asia/Tokyo} %d{'['EEEE']'}{GMT+2}{de}"
            + " %d{ISO8601_OFFSET_DATE_TIME_HHCMM}{UTC}%n",
        "%c{0} %c{1} %c{2} %c{-1} %c{-9} %c{1.} %c{.} %c{1.1.~.~} %c{1.2*} %c{2~} %C{1}.%M(%F)%n",
        "%5p|%-7.3p|%.-4c|%20.30c{1}|%-d{yy}|%-6x|%-3.3m|%n",
        "(%p) \\(%m\\) {%c} 100%% a\\tb \\\\ %m_x %p{}%nnext%n",
        "%m",
        "%m\\n",
        "%m%n%ex{short}|%xEx{none}|%rEx|%throwable{3}|%ex{filters(org.frame)}|%ex{full,filters(com)}",
        "%X %X{user} %X{user, shop} %mdc{none} %x %equals{%x}{[]}{} %X{user:-nobody}%n",
        "%marker %markerSimpleName %notEmpty{[%marker]} %-12marker|%n",
        "%notEmpty{u=%X{user} s=%X{shop}}%notEmpty{%x}%notEmpty{ =>%ex{short}}%n",
        "%level{WARN=Warning, FATAL=Fatal, length=2} %p{lowerCase=true} %p{length=1}%n",
        "%equals{%X{user}}{}{none} %equalsIgnoreCase{%p}{info}{(%c{1})} %maxLen{%c %m}{25}%n",
        "%enc{%m} %enc{%m}{JSON} %encode{%m}{CRLF} %replace{%c (%m)}{[aeiou]{1,2}}{$0'}"
            + " %repeat{*}{3}%n",
        "%highlight{%-5p} %highlight{%m%n%ex}{FATAL=red blink, WARN=bright blue, INFO=#102030}",
        "%style{%p}{gray} %-20style{%c{1}}{Grey}%n",
        "%style{%c}{bold,cyan} %red{%p}%-30blue{%c{1}} %highlight{%p}{STYLE=Logback}%n",
        "$${ctx:user} $${ctx:shop:-none} ${ctx:user:-early} $${date:yyyy} $${event:Level}"
            + " $${lower:AB}%n",
        "${sys:java.version} %m${env:NO_SUCH_NAME:-x} ${nothing} %d{${sys:no.such:-HH:mm,ss}}%n",
        "${sys:no.such:-%p %m%n}",
        "%m %q %tread %.x % %-5"
      })
  void aPatternWritesTheSameBytes(String pattern) throws IOException {
    assertSameFiles(withPattern(pattern));
  }

  @Test
  void soDoTheLayoutsOptions() throws IOException {
    assertSameFiles(withLayout("pattern='%m ' alwaysWriteExceptions='false'", ""));
    assertSameFiles(
        withLayout("disableAnsi='true'", "<Pattern>\n %highlight{%p} %red{%m}%n </Pattern>"));
    assertSameFiles(withLayout("pattern='%c %m%n'", "<Replace regex='\\.' replacement='/'/>"));
    assertSameFiles(withPattern("%m%n").replace("UTF-8", "ISO-8859-1"));
    assertSameFiles(xml("<File name='a' fileName='DIR/a.log'/>"));
  }

  @Test
  void log4jsIsoDateHasAName() throws IOException {
    assertThat(sameBlock(withPattern("%d{ISO8601} %m%n"))).contains("\"%d{STRICT} %m%n");
    assertSameFiles(
        withPattern("%d{ISO8601}{Asia/Tokyo} %d{${sys:no.such:-yyyy-MM-dd'T'HH:mm:ss,SSS}}%n"));
  }

  @Test
  void aPatternStaysShortAndKeepsItsVariables() {
    assertThat(sameBlock(withPattern("%d{DEFAULT} ${hostName} ${env:APP:-shop} (%c{1}) %msg%n")))
        .contains("'%d %host ${APP:-shop} \\(%c{0}\\) %m%n%stackTrace{log4j}'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %05L                         | pads with spaces
          %style{%p}{bold,gray}        | a style is missing or unknown
          %uuid                        | %u is not carried over
          %traceId                     | a plugin's word
          %ex{short.message}           | cut out of the first line
          %ex{separator(;)}            | the option separator
          %K{id}                       | key-values stand in
          ${date:yyyy}                 | that of the start
          %d{${sys:format:-ISO8601}}   | fixed at their defaults
          $${docker:imageName:-a}      | a system property stands in
          ${jndi:ldap://example.com/a} | jndi: is not carried over
          """)
  void whatCannotBeTheSameIsSaid(String pattern, String reason) {
    assertThat(differences(withPattern(pattern)))
        .singleElement()
        .asString()
        .startsWith("2: ")
        .contains(reason);
  }

  @Test
  void aSpringLookupStaysOne() {
    assertThat(convert(withPattern("${spring:app.name:-shop} %m")).yaml())
        .contains("${spring:app.name:-shop} %m")
        .doesNotContain("differs");
  }

  @Test
  void aPatternThatIsOnlyAVariableIsADifference() {
    assertThat(convert(withPattern("${sys:layout}")).yaml())
        .contains("differs: the pattern is a variable", "logFormat: ${sys:layout}");
  }

  @Test
  void aHeaderAndASelectorAreDifferences() {
    String config =
        withLayout(
            "header='Log'",
            "<LevelPatternSelector defaultPattern='%p%n'><PatternMatch key='WARN'"
                + " pattern='!'/></LevelPatternSelector>");

    assertThat(differences(config))
        .containsExactly(
            "2: differs: the header is not carried over",
            "2: differs: an appender has one pattern, so all events get the default one");
    assertThat(convert(config).yaml()).contains("%p%n%stackTrace{log4j}");
  }

  @Test
  void anyPatternGivesABlockThatPassesTheCheck() {
    Random random = new Random(3);
    String[] parts = {
      "%",
      "%",
      "%",
      "{",
      "}",
      "}{",
      "(",
      ")",
      "\\",
      "-",
      ".",
      "5",
      "0",
      "m",
      "n",
      "d",
      "c",
      "X",
      "ex",
      " ",
      ",",
      "'",
      "\"",
      "$",
      "${",
      "$${ctx:a",
      "sys:",
      ":-",
      "%replace{",
      "%notEmpty{",
      "%style{",
      "%equals{",
      "hostName"
    };
    for (int i = 0; i < 150; i++) {
      String pattern =
          random
              .ints(random.nextInt(14), 0, parts.length)
              .mapToObj(part -> parts[part])
              .collect(Collectors.joining());
      String yaml = convert(withPattern(pattern)).yaml();

      assertThat(yaml).as(pattern).doesNotContainPattern("[\\uFDD0-\\uFDEF]");
      if (!yaml.contains("${sys:")) {
        var unused = LoggingConfig.parse(yaml);
      }
    }
  }
}
