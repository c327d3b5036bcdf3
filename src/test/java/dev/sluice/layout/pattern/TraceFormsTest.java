package dev.sluice.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.message.SimpleMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tinylog.core.LogEntry;
import org.tinylog.pattern.FormatPatternParser;
import org.tinylog.pattern.Token;

/** Each form of {@code %stackTrace}, beside the library that it is named after. */
class TraceFormsTest extends PatternFixture {
  private void assertWritesAs(
      Function<Throwable, String> library, String pattern, boolean repeats) {
    startPattern(pattern);
    RandomExceptions exceptions = new RandomExceptions(repeats);
    for (int i = 0; i < 200; i++) {
      Throwable thrown = i == 0 ? null : exceptions.next();
      log.error("failed", thrown);
      assertThat(written()).as("exception " + i).isEqualTo(library.apply(thrown));
    }
  }

  private static String printed(Throwable thrown) {
    StringWriter text = new StringWriter();
    if (thrown != null) {
      thrown.printStackTrace(new PrintWriter(text));
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %stackTrace             | 9999
          %stackTrace{jdk, full}  | 9999
          %stackTrace{jdk, short} | 1
          %stackTrace{jdk, 4}     | 4
          """)
  void jdk(String pattern, int lines) {
    assertWritesAs(
        thrown ->
            "failed"
                + printed(thrown)
                    .lines()
                    .limit(lines)
                    .map(line -> line + "\n")
                    .collect(Collectors.joining()),
        "%m" + pattern,
        true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %m%n                 | %m%n%stackTrace{logback}
          %ex{short}%m         | %stackTrace{logback, short}%m
          %m %ex{2, Shop}%n    | %m %stackTrace{logback, 2, Shop}%n
          %m%xEx               | %m%stackTrace{logback, jars}
          %m%xEx{3, String}    | %m%stackTrace{logback, 3, jars, String}
          %m%rEx               | %m%stackTrace{logback, full, rootFirst}
          %m%rEx{2}            | %m%stackTrace{logback, 2, rootFirst, jars}
          """)
  void logback(String theirs, String ours) {
    LoggerContext context = new LoggerContext();
    context.setPackagingDataEnabled(ours.contains("jars"));
    var layout = new ch.qos.logback.classic.PatternLayout();
    layout.setContext(context);
    layout.setPattern(theirs);
    layout.start();
    var level = ch.qos.logback.classic.Level.ERROR;
    assertWritesAs(
        thrown ->
            layout.doLayout(
                new LoggingEvent("", context.getLogger("x"), level, "failed", thrown, null)),
        ours,
        true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %m%n                      | %m%n%stackTrace{log4j}
          %m                        | %m%notEmpty(%n%stackTrace{log4j})
          %m%n.                     | %m%n.%notEmpty(%n%stackTrace{log4j})
          %ex%m%n                   | %stackTrace{log4j}%m%n
          %m%ex%n                   | %m%stackTrace{log4j}%n
          %m %ex{short} %n          | %m %stackTrace{log4j, short} %n
          %m%n%ex{7}                | %m%n%stackTrace{log4j, 7}
          %m%ex{none}               | %m%stackTrace{log4j, 0}
          %m%ex{9}{filters(com,org)} | %m%stackTrace{log4j, 9, com, org}
          %m%n%xEx                  | %m%n%stackTrace{log4j, jars}
          %m%xEx{5}{filters(java)}  | %m%stackTrace{log4j, 5, jars, java}
          %m%n%rEx                  | %m%n%stackTrace{log4j, full, rootFirst}
          %m%rEx{6}{filters(dev)}   | %m%stackTrace{log4j, 6, rootFirst, dev}
          %m%enc{%ex}{CRLF}         | %m%enc(%stackTrace{log4j}){crlf}
          """)
  void log4j(String theirs, String ours) {
    assertWritesAs(log4j(theirs), ours, true);
  }

  private static Function<Throwable, String> log4j(String pattern) {
    PatternLayout layout = PatternLayout.newBuilder().setPattern(pattern).build();
    return thrown ->
        layout.toSerializable(
            Log4jLogEvent.newBuilder()
                .setMessage(new SimpleMessage("failed"))
                .setThrown(thrown)
                .build());
  }

  @Test
  void log4jsJarsTellWhichClassesAreStillOnTheStack() throws Exception {
    startPattern("%stackTrace{log4j, jars}");
    FutureTask<String> task =
        new FutureTask<>(
            () -> {
              // The cause comes from a class that has left the stack.
              Throwable thrown = new IllegalStateException(catchThrowable(() -> List.of().get(0)));
              log.error("failed", thrown);
              return log4j("%xEx").apply(thrown);
            });
    new Thread(task).start();
    String expected = task.get();
    assertThat(written()).isEqualTo(expected).contains(") [?:?]", ") ~[");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {message}.                | %m%notEmpty(: %stackTrace{tinylog}).
          {exception}{message-only} | %stackTrace{tinylog}%m
          """)
  void tinylog(String theirs, String ours) {
    Token token = new FormatPatternParser(null).parse(theirs);
    assertWritesAs(
        thrown -> {
          StringBuilder text = new StringBuilder();
          token.render(
              new LogEntry(null, null, null, null, null, null, -1, null, null, "failed", thrown),
              text);
          return text.toString();
        },
        ours,
        false);
  }

  @Test
  void tinylogsFormEndsACycle() {
    startPattern("%stackTrace{tinylog}");
    Exception first = new IOException("first");
    first.initCause(new IOException("second", first));
    log.error("", first);
    assertThat(written()).endsWith("\nCaused by: [CIRCULAR REFERENCE: java.io.IOException: first]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rootfirst", "full, root_first", "ROOT-FIRST"})
  void aFlagMayBeSpeltLikeAnyOption(String options) {
    startFile("logFormat: '%stackTrace{jdk, " + options + "}'");
    log.info("", new Error("outer", new Error("inner")));
    assertThat(output()).startsWith("java.lang.Error: inner");
  }
}
