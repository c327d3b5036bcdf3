package dev.sluice.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.event.ThrownReader;
import dev.sluice.layout.pattern.RandomExceptions.OwnText;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** An exception's {@code toString()} is logged text like any other. */
class HeadingsTest extends LoggingFixture {
  private static final String TRACE = "logFormat: '%stackTrace{jdk}'";

  private static Exception saying(String text) {
    Exception thrown =
        new IOException("plain") {
          @Override
          public String toString() {
            return text;
          }
        };
    thrown.setStackTrace(new StackTraceElement[0]);
    return thrown;
  }

  @Test
  void theyChangeNothingThatDidNotAskForThem() {
    String others =
        file("out", "logFormat: '%ex%rEx%dwEx'")
            + ", "
            + file("json", "layout: logstash")
            + ", {type: rewrite, message: '%ex', appenders: ["
            + file("rewritten", "")
            + "]}";
    for (String asking : List.of("", ", " + file("asking", TRACE))) {
      start("appenders: [" + others + asking + "]");
      RandomExceptions exceptions = new RandomExceptions(true);
      IntStream.range(0, 20).forEach(n -> log.error("failed", exceptions.next()));
      stop();
    }
    assertThat(text("asking.log")).contains("Own[");
    for (String name : List.of("out.log", "json.log", "rewritten.log")) {
      String twice = text(name);
      assertThat(twice.substring(0, twice.length() / 2).repeat(2)).isEqualTo(twice);
    }
  }

  @Test
  void theyAreReadOnlyForTheLoggersWhoseAppendersAsk() {
    start(
        "appenders: ["
            + file("out", "")
            + "]\nloggers: {asking: {additive: false, appenders: ["
            + "{type: async, appenders: ["
            + file("asking", TRACE)
            + "]}]}}");
    boolean underAFramework = ThrownReader.read(saying("own"), false).heading() != null;
    AtomicInteger calls = new AtomicInteger();
    Exception counting =
        new Exception() {
          @Override
          public String toString() {
            return "call " + calls.incrementAndGet();
          }
        };
    LoggerFactory.getLogger("asking").error("", counting);
    log.error("", counting);
    stop();
    assertThat(text("asking.log")).startsWith("call 1\n");
    assertThat(calls).hasValue(underAFramework ? 2 : 1);
  }

  @Test
  void theyAreMaskedAlsoWhereTheyAreRepeated() {
    start("masks: [{regex: 'tok_\\w+'}]\nappenders: [" + file("out", TRACE) + "]");
    Exception outer = saying("outer tok_SECRET");
    outer.initCause(saying("inner tok_SECRET").initCause(outer));
    log.error("", outer);
    assertThat(output())
        .isEqualTo("outer ***\nCaused by: inner ***\nCaused by: [CIRCULAR REFERENCE: outer ***]\n");
  }

  @Test
  void oneThatQuotesWhatAMaskHidesInTheMessageGoes() {
    start("masks: [{regex: '^pin \\d+'}]\nappenders: [" + file("out", TRACE) + "]");
    log.error("", new OwnText("pin 4711"));
    assertThat(output()).startsWith(OwnText.class.getName() + ": ***\n").doesNotContain("pin 4711");
  }

  @Test
  void theyPassThrowableFilters() {
    startFile(TRACE + ", throwableFilters: [{type: depth, frames: 0, causes: 1}]");
    log.error("", new OwnText("a").initCause(new OwnText("b").initCause(new OwnText("c"))));
    assertThat(output()).isEqualTo("Own[a]\nCaused by: Own[b]\n");
  }

  @Test
  void theyAreCutToTheEventsSize() {
    startFile(TRACE + ", maxEventSize: 256B");
    log.error("", saying("x".repeat(5000)));
    assertThat(output())
        .matches("x+\\.\\.\\.\\[cut by maxEventSize]\n")
        .hasSizeLessThanOrEqualTo(256);
  }

  @Test
  void theyCannotForgeALine() {
    startFile(
        "layout: {type: pattern, escape: true, pattern: '%stackTrace{log4j, 1}%stackTrace{logback,"
            + " 0}'}");
    log.error("", new OwnText("a\nforged"));
    assertThat(output()).isEqualTo("Own[a\\nforged]\n".repeat(2));
  }

  @Test
  void oneThatFailsGivesWayToTheTypeAndTheMessage() {
    startFile(TRACE);
    Exception thrown =
        new Exception("plain") {
          @Override
          public String toString() {
            throw new IllegalStateException();
          }
        };
    log.error("", thrown);
    assertThat(output()).startsWith(thrown.getClass().getName() + ": plain\n\tat ");
  }
}
