package dev.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.LoggingFixture;
import java.io.FileNotFoundException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

class ExpressionTest extends LoggingFixture {
  private static final String FIRST_LETTER = "logFormat: '%.-1m%nopex'";

  private static String expression(String when) {
    return "{type: expression, when: \"" + when.replace("\\", "\\\\") + "\"}";
  }

  private void logAMix() {
    Marker payment = MarkerFactory.getDetachedMarker("PAYMENT");
    payment.add(MarkerFactory.getDetachedMarker("AUDIT"));
    log.atDebug()
        .addKeyValue("ms", 250)
        .addKeyValue("ratio", 0.1f)
        .addKeyValue("price", new BigDecimal("9.50"))
        .addKeyValue("cart", Map.of("items", Arrays.asList((short) 1, null)))
        .addKeyValue("none", (Object) null)
        .log("a");
    log.info(payment, "b");
    try (var tenant = MDC.putCloseable("tenant", "acme");
        var none = MDC.putCloseable("none", null)) {
      log.warn("c: timed out after {} ms", 30);
    }
    LoggerFactory.getLogger("org.pool.Reaper").error("d", new FileNotFoundException("gone"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          level >= WARN ; cd
          level in [DEBUG, ERROR] ; ad
          logger.startsWith('org.') || message == 'b' ; bd
          thread != '' && level < INFO ; a
          message.matches(r'after \\d+ ms') ; c
          has(mdc.tenant) && mdc.tenant == 'acme' ; c
          mdc.size() == 1 && !('none' in mdc) ; c
          has(keyValues.ms) && keyValues.ms > 99.5 && keyValues.ms == 250 ; a
          has(keyValues.ratio) && keyValues.ratio == 0.1 && keyValues.price < 10 ; a
          has(keyValues.cart) && keyValues.cart.items == [1, null] && !has(keyValues.none) ; a
          'AUDIT' in markers ; b
          markers.exists(name, name.startsWith('PAY')) ; b
          exception == '' ; abc
          exception.endsWith('.FileNotFoundException') && exceptionMessage == 'gone' ; d
          """)
  void anExpressionReadsTheEvent(String when, String expected) {
    startFile(FIRST_LETTER + ", filters: [" + expression(when) + "]");
    logAMix();
    assertThat(output()).isEqualTo(expected);
    assertThat(status).isEmpty();
  }

  @Test
  void itWorksInTheBlocksChainAndALoggers() {
    start(
        """
        level: ERROR
        filters: [{type: expression, when: "has(keyValues.ms) || level == WARN", onMatch: accept}]
        loggers: {org.pool: {filters: [%s]}}
        appenders: [%s]
        """
            .formatted(expression("exception == ''"), file("out", FIRST_LETTER)));
    logAMix();
    assertThat(output()).isEqualTo("ac");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          OTHER ; abd
          {type: not, filters: [ACME]} ; abd
          {type: all, filters: [ACME, {type: threshold, level: INFO}]} ; bcd
          {type: any, filters: [ACME, marker], onMatch: deny} ; ad
          """)
  void aMissingKeyIsNeutralUnlessAnotherConditionSettlesItAndIsToldOnce(
      String filter, String expected) {
    String filled =
        filter
            .replace("OTHER", expression("mdc.tenant == 'other'"))
            .replace("ACME", expression("mdc.tenant == 'acme'"));
    startFile(FIRST_LETTER + ", filters: [" + filled + "]");
    logAMix();
    assertThat(output()).isEqualTo(expected);
    assertThat(status)
        .singleElement()
        .asString()
        .contains("WARN appender file: the expression \"mdc.tenant ==", "a key is missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          int(message) > 0 ; it fails
          mdc[message] == '' ; a key is missing
          keyValues.word ; neither true nor false
          keyValues.word > 1 ; another type
          keyValues.many.all(a, keyValues.many.all(b, a == b)) ; more than 1000 steps
          """)
  void aFailureLosesNoEventAndQuotesNothingOfIt(String when, String reason) {
    startFile("filters: [" + expression(when) + "]");
    log.atInfo().addKeyValue("word", "hunter2").addKeyValue("many", new int[100]).log("hunter2");
    assertThat(output()).isEqualTo("hunter2\n");
    assertThat(status).singleElement().asString().contains(reason).doesNotContain("hunter2");
  }

  @Test
  void aRegexDoesNotBacktrack() {
    startFile("filters: [" + expression("!message.matches('(.*a){25}b')") + "]");
    log.info("a".repeat(2000));
    assertThat(output()).hasSize(2001);
    assertThat(status).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          level > INFO && mesage == '' ; at column 17 of the expression: undeclared reference to 'mesage'
          mesage == '' ; did you mean "message"?
          level == 'WARN' ; without quotes
          mdc.tenant == 5 ; no matching overload
          message ; expected type 'bool'
          level > ; at column 8
          message.matches('\\d') ; raw string
          message.matches('(') ; missing closing )
          message.matches(mdc.regex) ; no event can supply it
          message.matches('a{900}b{900}') ; too large
          message.matches('(((a{999}){999}){999}){999}') ; too large
          [message].map(a, a + a).map(a, a + a).map(a, a + a).exists(a, a == '') ; at most 3 macros
          """)
  void aMistakeIsRefusedAtItsPlace(String when, String hint) {
    assertThat(report("filters:\n  - " + expression(when)))
        .contains("has 1 problem", "config:3:", "logging.filters[0].when", hint);
  }

  @Test
  void anOverlongOrDeepExpressionIsRefused() {
    assertThat(report("filters: [" + expression("true || ".repeat(600) + "true") + "]"))
        .contains("4096");
    assertThat(
            report("filters: [" + expression("(".repeat(2000) + "true" + ")".repeat(2000)) + "]"))
        .contains("limit");
  }

  @Test
  void withoutTheLibraryTheReportNamesIt() throws Exception {
    Files.writeString(
        dir.resolve("app.yml"),
        "logging: {filters: ["
            + expression("true")
            + "], appenders: [{type: routing, cases: [{when: 'true', appenders: [{type:"
            + " console}]}]}]}");
    String withoutCel =
        ChildJvm.classPath(jar -> !jar.contains("logback") && !jar.startsWith("cel-"));
    try (ChildJvm check =
        new ChildJvm(
            dir,
            builder -> {},
            List.of("-cp", withoutCel, "dev.sluice.cli.Main", "check", "app.yml"))) {
      assertThat(check.exitCode()).isOne();
      assertThat(check.stderr())
          .contains("has 2 problems", "logging.filters[0]", "cases[0]", "add dev.cel:cel:0.15.0");
    }
  }

  @Test
  void noClassOfTheLibraryIsLoadedUnlessItIsConfigured() throws Exception {
    Files.writeString(
        dir.resolve("app.yml"),
        "logging: {filters: [marker], appenders: [{type: routing, key: a, routes: {b: {type:"
            + " console}}}]}");
    try (ChildJvm jvm =
        ChildJvm.start(dir, Program.class, "-Dsluice.config=app.yml", "-verbose:class")) {
      assertThat(jvm.succeed().stdout())
          .contains("dev.sluice.appender.wrapper.RoutingAppender ")
          .doesNotContain(" dev.cel.", " com.google.");
    }
  }

  static final class Program {
    private Program() {}

    public static void main(String[] arguments) {
      LoggerFactory.getLogger("shop").info("open");
    }
  }
}
