package dev.sluice.convert.internal.block;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.config.LoggingConfig;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class PrintoutTest extends LoggingFixture {
  private static final String PATTERN = "%d %-5level [%thread] %logger - %msg%n";

  private final Block block = new Block();

  private static Element at(int line) {
    return new Element("part", line, "", List.of());
  }

  private static Reference ref(String name) {
    return new Reference(name, null, 9);
  }

  private static Options plainFile(String path) {
    return Options.ofType("file").put("currentLogFilename", path).put("archive", false);
  }

  private String yaml() {
    String yaml = Printout.of(block).yaml();
    var unused = LoggingConfig.parse(yaml);
    return yaml;
  }

  @Test
  void onlyASharedAppenderIsNamedAndARepeatedPatternIsWrittenOnce() {
    block.define("OUT", at(1), Options.ofType("console").put("logFormat", PATTERN));
    block.define("AUDIT FILE", at(2), plainFile("logs/audit.log").put("logFormat", PATTERN));
    block.define(
        "QUEUE",
        at(3),
        Options.ofType("async").add("appenders", ref("OUT")).remark(at(4), "no matter"));
    block.define("SPARE", at(5), Options.ofType("console").differs(at(6), "unheard"));
    block.root().add("appenders", new Reference("QUEUE", "WARN", 7)).put("level", "INFO");
    block.logger("a").put("level", "OFF");
    block.logger("b").put("additive", false).add("appenders", ref("AUDIT FILE"));
    block
        .logger("c")
        .add("appenders", new Reference("AUDIT FILE", "ERROR", 8))
        .put("level", "DEBUG");
    block.logger("d").put("additive", true);

    assertThat(yaml())
        .isEqualTo(
            """
            # line 4: no matter
            # line 5: no logger uses the appender SPARE, so it is left out
            logging:
              level: INFO
              namedAppenders:
                audit-file:
                  type: file
                  currentLogFilename: logs/audit.log
                  archive: false
                  logFormat: &pattern "%d %-5level [%thread] %logger - %msg%n"
              appenders:
                - {type: console, threshold: WARN, logFormat: *pattern}
              loggers:
                a: "OFF"
                b: {level: inherit, additive: false, appenders: [audit-file]}
                c: {level: DEBUG, appenders: [{ref: audit-file, threshold: ERROR}]}
            """);
  }

  @Test
  void anAppenderThatCheckWouldRefuseBecomesAComment() {
    block.define("bad", at(2), plainFile("a.log").put("logFormat", "%nothing"));
    block.define(
        "queue",
        at(3),
        Options.ofType("async").put("neverBlock", true).add("appenders", ref("bad")));
    block.define("own", at(4), new Options().differs(at(4), "its class is the application's"));
    block
        .root()
        .add("appenders", ref("queue"))
        .add("appenders", ref("own"))
        .add("appenders", ref("none"));

    assertThat(yaml())
        .containsSubsequence(
            "# line 2: differs: the appender bad is left out, as check would refuse it: logFormat:"
                + " unknown pattern word",
            "#   bad:",
            "#     currentLogFilename: a.log",
            "# line 4: differs: its class is the application's",
            "# line 9: no appender is named none",
            "logging:\n  appenders: []\n");
  }

  @Test
  void referencesInACircleAreCut() {
    block.define("a", at(1), Options.ofType("async").add("appenders", ref("b")));
    block.define(
        "b",
        at(2),
        Options.ofType("async").add("appenders", ref("a")).add("appenders", ref("out")));
    block.define("out", at(3), Options.ofType("console"));
    block.root().add("appenders", ref("a"));

    assertThat(yaml())
        .contains("differs: the appender a leads back to itself", "appenders: [{type: console}]");
  }

  @ParameterizedTest
  @CsvSource({"true, true, 2", "false, true, 1", "true, false, 1"})
  void anAppenderThatWasReachedTwiceStillIs(boolean own, boolean between, int times) {
    block.define("out", at(1), plainFile(dir + "/out.log").put("logFormat", "%m"));
    block.root().add("appenders", ref("out"));
    block.logger("a").put("additive", between);
    block.logger("a.b$C").put("additive", own).add("appenders", ref("out"));
    start(LoggingConfig.parse(yaml()));
    LoggerFactory.getLogger("a.b$C").info("x");

    assertThat(output()).isEqualTo("x".repeat(times));
  }

  @Test
  void variablesStayVariablesAndTextStaysText() {
    String size =
        Spellings.binarySize(
            Variables.systemProperty("size", Variables.environment("SIZE", "10MB")));
    String home = Variables.systemProperty("java.home", null);
    block.define(
        "out",
        at(1),
        Options.ofType("file")
            .put("currentLogFilename", dir + "/out.log")
            .put("archivedLogFilenamePattern", dir + "/out-%i.log")
            .put("maxFileSize", size)
            .put("logFormat", "${file:secret} $" + home + " %m"));
    block.root().add("appenders", ref("out"));
    String yaml = yaml();
    start(LoggingConfig.parse(yaml));
    log.info("event");

    assertThat(yaml).contains("maxFileSize: ${sys:size:-${SIZE:-10MiB}}");
    assertThat(output()).isEqualTo("${file:secret} $" + System.getProperty("java.home") + " event");
  }

  @Test
  void anyTextComesBackFromTheYaml() throws IOException {
    Random random = new Random(1);
    String[] pieces = {
      "a", "0", "1", "e", " ", "\n", "\t", "\\", "\"", "'", "#", ":", ",", "{", "}", "[", "-", ".",
      "%", "*", "&", "é", "\u2028", "\u0085", "😀", "no", "null", "~", "_", "x"
    };
    for (int i = 0; i < 5000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(4), 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
      Options options =
          new Options()
              .put("block", text.toString())
              .put("flow", new Options().put(text.toString(), List.of(text.toString())));

      JsonNode read =
          YAMLMapper.builder()
              .build()
              .readTree(String.join("\n", YamlText.lines("top", options)))
              .path("top");

      assertThat(
              List.of(
                  read.path("block").asText(),
                  read.path("flow").path(text.toString()).path(0).asText()))
          .containsOnly(text.toString());
    }
  }

  @Test
  void aPatternWritesAnyLiteralAsItIs() {
    Random random = new Random(2);
    PatternText pattern = new PatternText();
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < 2000; i++) {
      int kind = random.nextInt(6);
      if (kind == 0) {
        pattern.word("", "m", List.of());
      } else if (kind == 1) {
        pattern.group("", "", new PatternText().word("", "m", List.of()), List.of());
      } else if (kind == 2) {
        pattern.word("", "X", List.of("none:-m"));
      }
      String literal = kind < 3 ? "" : String.valueOf("a(){}%\\ $_".charAt(random.nextInt(10)));
      pattern.literal(literal);
      expected.append(kind < 3 ? "m" : literal);
    }
    block.define("out", at(1), plainFile(dir + "/out.log").put("logFormat", pattern.toString()));
    block.root().add("appenders", ref("out"));
    start(LoggingConfig.parse(yaml()));
    log.info("m");

    assertThat(output()).isEqualTo(expected.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "10MB, 10MiB",
    "1024 kb, 1MiB",
    "1.5GB, 1536MiB",
    "5000, 5000B",
    "10485760, 10MiB",
    "2g, 2GiB",
    "ten,"
  })
  void aKilobyteHas1024Bytes(String given, String spelt) {
    assertThat(Spellings.binarySize(given)).isEqualTo(spelt);
  }

  @Test
  void aThresholdOfDebugGoesWhereNothingBelowInfoArrives() {
    block.define("a", at(1), plainFile("a.log").put("threshold", "DEBUG"));
    block.define("b", at(2), plainFile("b.log"));
    block.root().add("appenders", ref("a")).add("appenders", new Reference("b", "DEBUG", 3));
    block
        .logger("x")
        .put("level", "TRACE")
        .put("additive", false)
        .add("appenders", new Reference("b", "DEBUG", 4));

    String yaml = yaml();

    assertThat(LoggingConfig.parse(yaml).warnings()).isEmpty();
    assertThat(yaml)
        .containsOnlyOnce("threshold: DEBUG")
        .contains("line 1: no event below INFO", "line 3: no event below INFO");
  }

  @ParameterizedTest
  @CsvSource({"inherited", "variable", "filter", "rewrite"})
  void aThresholdOfDebugStaysWhereATraceEventMayArrive(String way) {
    block.define("a", at(1), plainFile("a.log").put("threshold", "DEBUG"));
    block.logger("x.y").add("appenders", ref("a"));
    switch (way) {
      case "inherited" -> block.logger("x").put("level", "ALL");
      case "variable" -> block.root().put("level", Variables.systemProperty("no.such", "INFO"));
      case "filter" ->
          block.root().add("filters", Options.ofType("marker").put("onMatch", "accept"));
      default ->
          block
              .root()
              .add(
                  "appenders",
                  Options.ofType("rewrite")
                      .add("levels", new Options().put("from", "INFO").put("to", "TRACE"))
                      .add("appenders", ref("a")));
    }

    assertThat(yaml()).contains("threshold: DEBUG");
  }

  @ParameterizedTest
  @CsvSource({"INFO, WARN", "WARN, DEBUG"})
  void ofTwoThresholdsOnOneWayTheHigherIsEnough(String own, String onReference) {
    block.define("a", at(1), Options.ofType("console").put("threshold", own));
    block.root().put("level", "ALL").add("appenders", new Reference("a", onReference, 2));

    assertThat(yaml()).contains("[{type: console, threshold: WARN}]");
  }
}
