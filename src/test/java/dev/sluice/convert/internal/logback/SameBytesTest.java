package dev.sluice.convert.internal.logback;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.core.joran.spi.JoranException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** Runs a config under Logback and its conversion under Sluice, and compares the files. */
class SameBytesTest extends LogbackFixture {
  private static final String[] PIECES = {
    "%p",
    "%-5level",
    "%level{length=1}",
    "%c{1}",
    "%.9logger{0}",
    "%c{1.}",
    "%c{-1}",
    "%m",
    "%msg{x}",
    "%n",
    "%X",
    "%X{user:-none}",
    "%marker{none}",
    "%kvp{NONE}",
    "%kvp{order}",
    "%cn",
    "%12contextName",
    "%sn",
    "%property{team}",
    "%property{local}",
    "%property{java.version}",
    "%property",
    "%ex",
    "%ex{short}",
    "%xEx{1}",
    "%rEx",
    "%rEx{2, place}",
    "%throwable{full, read}",
    "%ex{none}",
    "%nopex",
    "%host",
    "%pid",
    "%l",
    "%coloredLevel",
    "%M(%L)",
    "%red(%m)",
    "%red",
    "%highlight(%p){WARN=blue}",
    "%-30(%p %c{0})",
    "%replace(%m){'\\s+', '_'}",
    "%replace(%m){x}",
    "%prefix(%p %cn %property{team})",
    "${team}",
    "${unset.name:-%p}",
    "${unset.name:-%red(%p){}}",
    "${CONTEXT_NAME}",
    " ",
    " - ",
    "[",
    " \\(",
    " \\)",
    "\\%",
    " (",
    " ) ",
    "\\t",
    "é"
  };

  @Test
  void randomPatterns() throws Exception {
    Random random = new Random(1);
    StringBuilder appenders = new StringBuilder();
    StringBuilder references = new StringBuilder();
    for (int i = 0; i < 150; i++) {
      StringBuilder pattern = new StringBuilder("|");
      random
          .ints(1 + random.nextInt(6), 0, PIECES.length)
          .forEach(
              piece ->
                  pattern
                      .append(PIECES[piece])
                      .append(random.nextBoolean() || !PIECES[piece].startsWith("%") ? " " : "|"));
      appenders.append(fileAppender("a" + i, pattern.toString(), ""));
      references.append("<appender-ref ref='a" + i + "'/>");
    }
    assertSame(
        "<contextName>shop</contextName><property scope='context' name='team'"
            + " value='a-50'/><property name='local' value='x'/>"
            + appenders
            + "<root level='warn'>"
            + references
            + "</root>");
  }

  @Test
  void levelsLoggersAndProperties() throws Exception {
    assertSame(
        "<import class='~core.FileAppender'/><property name='line' value='early %m%n'/>"
            + fileAppender("out", "${line}", "")
            + """
            <property name='line' value=' late %p %c %m%n '/>
            <appender name='own' class='FileAppender'>
              <param name='File' value='DIR/own.log'/>
              <layout class='~classic.PatternLayout'><Pattern>${line}</Pattern></layout>
            </appender>
            <appender name='latin' class='FileAppender'>
              <file>DIR/latin.log</file><encoder charset='UTF-16'><pattern>%m%n</pattern><charset>ISO-8859-1</charset></encoder>
            </appender>
            <appender name='mute' class='FileAppender'><file>DIR/mute.log</file><encoder pattern='%m'/></appender>
            <appender name='queue' class='~classic.AsyncAppender'><appender-ref ref='latin'/><appender-ref ref='own'/></appender>
            <logger name='com.example' level='FATAL'/>
            <logger name='com.example.shop' additivity='false'><appender-ref ref='own'/><appender-ref ref='mute'/></logger>
            <logger name='org' level='error'><level value='INHERITED'/><appender-ref ref='queue'/></logger>
            <root><level value='warn'/><appender-ref ref='out'/></root>
            <condition class='~core.boolex.ExpressionPropertyCondition'>
              <expression>propertyContains("line", "%m") &amp;&amp; !(isNull("line") || isNull("CONTEXT_NAME"))</expression>
            </condition>
            <if><then><logger name='org' level='info'/></then><else><logger name='org' level='off'/></else></if>
            """);
  }

  @Test
  void aNameThatIsDefinedAgainMeansTheNewAppenderFromThereOn() throws Exception {
    assertSame(
        fileAppender("out", "%m%n", "")
            + ROOT
            + fileAppender("out", "%p%n", "").replace("out.log", "second.log")
            + ROOT);
  }

  @Test
  void filtersWithEveryPairOfReplies() throws Exception {
    StringBuilder config = new StringBuilder();
    String threshold =
        "<filter class='~classic.filter.ThresholdFilter'><level>warn</level></filter>";
    List<String> replies = List.of("ACCEPT", "NEUTRAL", "DENY", "deny");
    int count = 0;
    for (String onMatch : replies) {
      for (String onMismatch : replies) {
        String end =
            "<onMatch>"
                + onMatch
                + "</onMatch><OnMismatch>"
                + onMismatch
                + "</OnMismatch></filter>";
        String level = "<filter class='~classic.filter.LevelFilter'><level>info</level>" + end;
        String marker =
            "<filter class='~core.filter.EvaluatorFilter'><evaluator"
                + " class='~classic.boolex.OnMarkerEvaluator'><marker>AUDIT</marker></evaluator>"
                + end;
        for (String filters : List.of(level, level + threshold, threshold + marker + level)) {
          String name = "a" + count++;
          config
              .append(fileAppender(name, "%p %m%n%nopex", filters))
              .append("<root><appender-ref ref='" + name + "'/></root>");
        }
      }
    }
    assertSame(config.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MDCFilter'><MDCKey>user</MDCKey><Value>ann</Value><OnMatch>ACCEPT</OnMatch>",
        "MarkerFilter'><Marker>AUDIT</Marker><OnMismatch>DENY</OnMismatch>",
        "DynamicThresholdFilter'><key>user</key>PAIR",
        "DynamicThresholdFilter'><key>user</key>PAIR<onHigherOrEqual>ACCEPT</onHigherOrEqual>",
        "DynamicThresholdFilter'><key>user</key>PAIR<onHigherOrEqual>ACCEPT</onHigherOrEqual><onLower>NEUTRAL</onLower>"
      })
  void turboFilters(String filter) throws Exception {
    String pair = "<MDCValueLevelPair><value>ann</value><level>DEBUG</level></MDCValueLevelPair>";
    assertSame(
        "<turboFilter class='~classic.turbo."
            + filter.replace("PAIR", pair)
            + "</turboFilter>"
            + fileAppender("out", "%p %m%n", "")
            + ROOT);
  }

  @Test
  void sifting() throws Exception {
    assertSame(
        "<appender name='out'"
            + " class='~classic.sift.SiftingAppender'><discriminator><key>user</key><defaultValue>nobody</defaultValue></discriminator><sift>"
            + fileAppender("by-${user}", "%p ${user}: %m%n", "")
            + "</sift></appender>"
            + ROOT);
  }

  @Test
  void theCallerIsUnknownBehindAQueue() throws Exception {
    assertSame(
        fileAppender("file", "%M:%L %m%n", "")
            + "<appender name='out' class='~classic.AsyncAppender'><appender-ref"
            + " ref='file'/></appender>"
            + ROOT);
  }

  @Test
  void anAppenderOnTheFileOfAnEarlierOneIsSkipped() throws Exception {
    assertSame(
        fileAppender("out", "%m%n", "")
            + fileAppender("rival", "%p%n", "").replace("rival.log", "out.log")
            + fileAppender("out", "%c%n", "")
            + ROOT
            + "<root><appender-ref ref='rival'/></root>");
  }

  @Test
  void aLayoutIsNoEncoderNorTheReverse() throws Exception {
    assertSame(
        fileAppender("out", "%m%n", "")
            + fileAppender("a", "%m", "")
                .replace("<encoder>", "<encoder class='~classic.PatternLayout'>")
            + fileAppender("b", "%m", "")
                .replace("<encoder>", "<layout class='~classic.encoder.PatternLayoutEncoder'>")
                .replace("</encoder>", "</layout>")
            + ROOT
            + "<root><appender-ref ref='a'/><appender-ref ref='b'/></root>");
  }

  @Test
  void aQueueWithoutRoomPassesNothingOn() throws Exception {
    assertSame(
        fileAppender("out", "%m%n", "")
            + fileAppender("behind", "%m%n", "")
            + "<appender name='queue'"
            + " class='~classic.AsyncAppender'><queueSize>0</queueSize><appender-ref"
            + " ref='behind'/></appender>"
            + ROOT
            + "<root><appender-ref ref='queue'/></root>");
  }

  @Test
  void spacesRoundANameCount() throws Exception {
    assertSame(
        fileAppender("out", "%m%n", "")
            + fileAppender("other", "%m%n", "")
            + ROOT
            + "<logger name='org.other ' level='off'/><logger name='com' level=' debug"
            + " '><appender-ref ref=' other'/></logger>");
  }

  @Test
  void partsInTheWrongPlaceAreIgnored() throws Exception {
    String filter = "<filter class='~classic.filter.ThresholdFilter'><level>error</level></filter>";
    String trigger =
        "<triggeringPolicy"
            + " class='~core.rolling.SizeBasedTriggeringPolicy'><maxFileSize>9</maxFileSize></triggeringPolicy>";
    String policy =
        "<rollingPolicy"
            + " class='~core.rolling.SizeAndTimeBasedRollingPolicy'><fileNamePattern>DIR/old-%d-%i.log</fileNamePattern><maxFileSize>1MB</maxFileSize><timeBasedFileNamingAndTriggeringPolicy"
            + " class='~core.rolling.SizeAndTimeBasedFNATP'><maxFileSize>9</maxFileSize></timeBasedFileNamingAndTriggeringPolicy>"
            + trigger
            + filter
            + "</rollingPolicy>";
    String layout = "<layout class='~classic.PatternLayout'><pattern>%p</pattern></layout>";
    assertSame(
        filter
            + fileAppender("out", "%m%n", policy.replace("old-", "none-") + trigger)
                .replace("</encoder>", filter + layout + "</encoder>")
            + fileAppender("rolls", "%m%n", policy).replace("core.File", "core.rolling.RollingFile")
            + ROOT
            + "<logger name='com'>"
            + filter
            + encoder("%p")
            + "<appender-ref ref='rolls'/></logger>");
  }

  private void assertSame(String content) throws IOException, JoranException {
    Path theirs = dir.resolve("logback");
    LoggerContext context = new LoggerContext();
    context.setName("default");
    context.setMDCAdapter(MDC.getMDCAdapter());
    JoranConfigurator configurator = new JoranConfigurator();
    configurator.setContext(context);
    configurator.doConfigure(
        new ByteArrayInputStream(xml(content).replace("DIR", theirs.toString()).getBytes(UTF_8)));
    context.start();
    script(context);
    context.stop();

    startConverted(xml(content).replace("DIR", "DIR/sluice"));
    script(LoggerFactory.getILoggerFactory());
    stop();

    Map<String, String> expected = filesIn(theirs);
    Map<String, String> actual = filesIn(dir.resolve("sluice"));
    assertThat(actual.keySet()).isNotEmpty().isEqualTo(expected.keySet());
    expected.forEach((name, text) -> assertThat(actual.get(name)).as(name).isEqualTo(text));
  }

  private static void script(ILoggerFactory loggers) {
    for (String name :
        List.of("com.example.shop.OrderService", "com.example.Main", "org.other.Pool")) {
      Logger logger = loggers.getLogger(name);
      logger.trace("trace");
      logger.debug("debug");
      logger.info("info");
      MDC.put("user", "ann");
      logger.debug("debug for {}", "Ann");
      logger.info(MarkerFactory.getMarker("AUDIT"), "audited");
      logger.warn(MarkerFactory.getMarker("AUDIT"), "two  words");
      MDC.clear();
      logger.atWarn().addKeyValue("order", 7).log("with a pair");
      logger.error(
          "failed",
          withFrames(
              new Described(withFrames(new IOException("reset"), "read", "load", "main")),
              "place",
              "main"));
    }
  }

  private static Exception withFrames(Exception exception, String... methods) {
    exception.setStackTrace(
        Arrays.stream(methods)
            .map(method -> new StackTraceElement("com.example.Shop", method, "Shop.java", 7))
            .toArray(StackTraceElement[]::new));
    return exception;
  }

  /** Those that are not empty, byte for character. */
  private static Map<String, String> filesIn(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.list(folder)) {
      for (Path path : paths.toList()) {
        files.put(path.getFileName().toString(), Files.readString(path, ISO_8859_1));
      }
    }
    files.values().removeIf(String::isEmpty);
    return files;
  }

  private static final class Described extends Exception {
    private static final long serialVersionUID = 1L;

    Described(Exception cause) {
      super("no stock", cause);
    }

    @Override
    public String toString() {
      return "in its own words";
    }
  }
}
