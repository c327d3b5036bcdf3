package dev.sluice.layout.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import org.apache.logging.log4j.MarkerManager;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.message.SimpleMessage;
import org.apache.logging.log4j.util.SortedArrayStringMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;
import org.slf4j.spi.LoggingEventBuilder;

/** The words that come from Log4j 2, beside its own layout. */
class Log4jWordsTest extends PatternFixture {
  private static final String[] NAMES = {
    "a",
    "com.example.shop.OrderService",
    "org.x.y.z.Deep$Inner",
    "io..odd.Name",
    "世界.example.Ünï",
    ".lead.ing",
    "trailing.dot."
  };
  private static final String[] TEXTS = {
    "",
    "plain",
    "PLAIN",
    "a, b",
    "<a href='/x'>\"&\\</a>",
    "two\r\nlines\t\b\f\0\u001b\u007f\u0085\uffff",
    "é世😀 and a good many more characters"
  };

  /** Where the second column is empty, Sluice takes Log4j's own pattern. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          %c{1} %c{2} %c{9} %c{0}              | %c{last=1} %c{last=2} %c{last=9} %c{last=0}
          %c{-1} %c{-2} %c{-9} %c{-0}          | %c{drop=1} %c{drop=2} %c{drop=9} %c{drop=0}
          %c{1.} %c{.} %c{1~.2~} %c{1.2.*}     |
          %c{1.1.~} %c{..} %c{*.1} %c{36.}     |
          %c{1.1*} %c{1.2*} %c{1.10*} %c{2~}   |
          %p{WARN=Warning, length=1} %-7p{length=3, lowerCase=true, error=Bad} |
          %level{lowerCase=true} %p{length=9}  |
          %notEmpty{[%X{a}]}.%notEmpty{ (%marker) } |
          %notEmpty{%X{a}-%m%n}%notEmpty{text} | %notEmpty(%X{a}-%m%n){}%notEmpty(text)
          %9notEmpty{<%c>}%notEmpty{%3X{a}.}   |
          %equals{%m}{}{none} %equals{%m}{a, b}{ } |
          %equals{[%X{a}]}{[]}{} %equals{%m}{plain}{%p} | %equals([%X{a}]){[], ''} %equals(%m){plain, %p}
          %equals{%p}{WARN}{%m} %equals{%p}{INFO}{i} |
          %equalsIgnoreCase{%m}{Plain}{<%X{a}>} |
          %maxLen{%m}{3} %maxLen{%p %m}{20}    |
          %maxLen{%m}{21} %maxLen{%c}{0}       | %maxLen(%m){21} %maxLen(%c){0}
          %enc{%m} %enc{%m}{HTML} %enc{%m}{XML} |
          %enc{%m}{JSON} %enc{%p %m}{CRLF}     | %enc(%m){json} %enc(%p %m){crlf}
          %highlight{%p} %highlight{%m}        | %highlight(%p){log4j} %highlight{%m}{log4j}
          %highlight{%c}{WARN=bright blue, INFO=#a0b1c2} | %highlight(%c){log4j, WARN=bright blue, INFO=#a0b1c2}
          %highlight{%m}{STYLE=Logback}        | %highlight(%m){log4j, STYLE=Logback}
          %style{%m}{bold,underline BG_#0A0b0c} | %style(%m){log4j, bold, underline BG_#0A0b0c}
          %style{%p}{fg_bright_red bg_bright_cyan dim} | %style(%p){log4j, fg_bright_red bg_bright_cyan dim}
          %red{%X{a}} %-20cyan{%c{1.}}         | %style(%X{a}){log4j, red} %-20style(%c{1.}){log4j, cyan}
          """)
  void writesWhatLog4jWrites(String theirs, String ours) {
    PatternLayout layout = PatternLayout.newBuilder().setPattern(theirs).build();
    startPattern(ours == null ? theirs : ours);
    Random random = new Random(15);
    // Each logger and level comes up several times, which shows a text that is wrongly cached.
    for (int i = 0; i < 200; i++) {
      var level = org.slf4j.event.Level.values()[random.nextInt(5)];
      String name = NAMES[random.nextInt(NAMES.length)];
      String message = TEXTS[random.nextInt(TEXTS.length)];
      Map<String, String> mdc = random.nextBoolean() ? Map.of() : Map.of("a", "value " + i);
      LoggingEventBuilder call = LoggerFactory.getLogger(name).atLevel(level);
      Log4jLogEvent.Builder event =
          Log4jLogEvent.newBuilder()
              .setLoggerName(name)
              .setLevel(org.apache.logging.log4j.Level.valueOf(level.name()))
              .setMessage(new SimpleMessage(message))
              .setContextData(new SortedArrayStringMap(mdc));
      if (random.nextBoolean()) {
        call = call.addMarker(MarkerFactory.getMarker("PAID"));
        event.setMarker(MarkerManager.getMarker("PAID"));
      }
      MDC.setContextMap(mdc);
      call.log(message);
      String expected = layout.toSerializable(event.build());
      assertThat(written()).isEqualTo(new String(expected.getBytes(UTF_8), UTF_8));
    }
  }

  @Test
  void theCallerIsWrittenAsAFrameAndItsClassIsAbbreviated() {
    startPattern("%l %C{1.} %C{last=2}");
    StackTraceElement here = new Throwable().getStackTrace()[0];
    log.info("");
    assertThat(written())
        .isEqualTo(
            "%s.%s(Log4jWordsTest.java:%d) d.s.l.p.Log4jWordsTest pattern.Log4jWordsTest"
                .formatted(here.getClassName(), here.getMethodName(), here.getLineNumber() + 1));
  }

  @Test
  void replacementsCannotNestWithoutEnd() {
    String pattern = "%equals{}{}{".repeat(2000) + "}".repeat(2000);
    assertThat(report("appenders: [{type: console, logFormat: '" + pattern + "'}]"))
        .contains("nest more than");
  }
}
