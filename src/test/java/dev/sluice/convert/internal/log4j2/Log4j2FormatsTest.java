package dev.sluice.convert.internal.log4j2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.convert.internal.block.Printout;
import dev.sluice.convert.internal.source.UnreadableException;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class Log4j2FormatsTest extends Log4j2Fixture {
  private static final String BLOCK =
      """
      logging:
        level: WARN
        watch: 30s
        placeholders: log4j
        appenders:
          - {type: file, threshold: INFO, currentLogFilename: DIR/a.log, archive: false, logFormat: "%p %m%n%stackTrace{log4j}"}
        loggers:
          com.example: DEBUG
      """;

  static Stream<Arguments> inXml() {
    return Stream.of(
        Arguments.of(
            "xml",
            """
            <configuration monitorInterval="30">
              <properties><property name="folder">DIR</property></properties>
              <appenders>
                <file name="a" fileName="${folder}/a.log">
                  <PatternLayout><pattern> %p %m%n </pattern></PatternLayout>
                  <ThresholdFilter level="info" onMatch="ACCEPT" onMisMatch="DENY"/>
                </file>
              </appenders>
              <loggers>
                <logger name="com.example" level="debug"/>
                <root level="warn"><appender-ref ref="a"/></root>
              </loggers>
            </configuration>
            """),
        Arguments.of(
            "xml",
            """
            <Configuration strict="true" monitorInterval="30">
              <Appenders>
                <Appender type="File" name="a" fileName="DIR/a.log">
                  <Layout type="PatternLayout" pattern="%p %m%n"/>
                  <Filters><Filter type="ThresholdFilter" level="info"/></Filters>
                </Appender>
              </Appenders>
              <Loggers>
                <Logger name="com.example" level="debug"/>
                <Root level="warn"><AppenderRef ref="a"/></Root>
              </Loggers>
            </Configuration>
            """));
  }

  static Stream<Arguments> inOtherFormats() {
    return Stream.of(
        Arguments.of(
            "properties",
            """
            monitorInterval = 30
            property.log.folder = DIR
            appenders = main.file
            appender.main.file.type = File
            appender.main.file.name = a
            appender.main.file.fileName = ${log.folder}/a.log
            appender.main.file.layout.type = PatternLayout
            appender.main.file.layout.pattern = %p %m%n
            appender.main.file.filter.least.type = ThresholdFilter
            appender.main.file.filter.least.level = info
            logger.shop.name = com.example
            logger.shop.level = debug
            rootLogger = warn, a
            """),
        Arguments.of(
            "yaml",
            """
            Configuration:
              monitorInterval: 30
              Appenders:
                File:
                  name: a
                  fileName: DIR/a.log
                  PatternLayout: {pattern: "%p %m%n"}
                  ThresholdFilter: {level: info}
              Loggers:
                Logger:
                  - {name: com.example, level: debug}
                Root: {level: warn, AppenderRef: [{ref: a}]}
            """),
        Arguments.of(
            "json",
            """
            // A comment may come first.
            {"configuration": {
              "monitorInterval": 30,
              "appenders": {"appender": [{
                "type": "File", "name": "a", "fileName": "DIR/a.log",
                "PatternLayout": {"pattern": "%p %m%n"}, "ThresholdFilter": {"level": "info"}}]},
              "loggers": {
                "logger": {"name": "com.example", "level": "debug"},
                "root": {"level": "warn", "AppenderRef": {"ref": "a"}}}}}
            """));
  }

  @ParameterizedTest
  @MethodSource({"inXml", "inOtherFormats"})
  void everyFormatGivesTheSameBlock(String ending, String config) throws IOException {
    YAMLMapper yaml = new YAMLMapper();

    assertThat(convert(config).remarks()).isEmpty();
    assertThat(yaml.readTree(sameBlock(config))).isEqualTo(yaml.readTree(BLOCK));
    assertSameFiles(ending, config);
  }

  @Test
  void aRemarkHasItsLineInEachFormat() {
    assertThat(
            differences(
                """
                rootLogger.appenderRef.a.ref = a
                appender.a.type = Carrier
                appender.a.name = a
                """))
        .containsExactly("2: differs: Carrier is not carried over");
    assertThat(
            differences(
                """
                Configuration:
                  Loggers: {Root: {AppenderRef: {ref: a}}}
                  Appenders:
                    Carrier:
                      name: a
                """))
        .containsExactly("4: differs: Carrier is not carried over");
  }

  @Test
  void whatLog4jIgnoresIsARemark() {
    assertThat(
            sameBlock(
                """
                appenders = a
                appender.a.type = Console
                appender.a.name = a
                appender.a.layout.type = PatternLayout
                appender.a.layout.conversionPattern = %p
                appender.b.type = Console
                rootLogger.level = warning
                rootLogger.appenderRef.a.ref = a
                """))
        .contains(
            "line 5: Log4j ignores conversionPattern here",
            "line 6: Log4j ignores appender.b.type",
            "line 7: Log4j knows no such level",
            "level: ERROR");
  }

  @Test
  void aPropertyIsTheDefaultOfAVariableWithItsName() {
    String config =
        """
        property.folder = ${sys:folder:-logs}
        property.least = warn
        appender.a.type = File
        appender.a.name = a
        appender.a.fileName = ${folder}/${env:APP:-shop}.log
        rootLogger = ${sys:least}, a
        """;

    assertThat(sameBlock(config))
        .contains("level: ${sys:least:-WARN}", "${sys:folder:-logs}/${APP:-shop}.log");
    assertThat(differences(config.replace("${sys:least}, a", "${sys:root:-INFO,a}")))
        .containsExactly("6: differs: the variable in levelAndRefs is fixed at its default");
  }

  @ParameterizedTest
  @CsvSource({"'', OFF", "dev, DEBUG", "cloud, WARN", "cloud eu, OFF", "test, DEBUG"})
  void profilesPickWhatIsRead(String profiles, String level) {
    Printout block =
        convert(
            xml(
                "",
                """
                <Select>
                  <DefaultArbiter><Root level="off"/></DefaultArbiter>
                  <SpringProfile name="dev, test"><Root level="debug"/></SpringProfile>
                  <SpringProfile name="cloud &amp; !(eu | us)"><Root level="warn"/></SpringProfile>
                </Select>
                """),
            profiles.isEmpty() ? new String[0] : profiles.split(" "));

    // Without --profile, the sections that are left out may be those that the service runs with.
    assertThat(block.writesTheSame()).isEqualTo(!profiles.isEmpty());
    assertThat(block.yaml()).containsPattern("level: \"?" + level);
  }

  @Test
  void anArbiterThatAsksTheHostIsADifference() {
    assertThat(
            differences(
                xml(
                    "",
                    "<Root/><SystemPropertyArbiter propertyName='a'><Logger"
                        + " name='b'/></SystemPropertyArbiter>")))
        .singleElement()
        .asString()
        .contains("SystemPropertyArbiter is taken to be false");
  }

  static Stream<Arguments> unreadable() {
    StringBuilder doubling = new StringBuilder("rootLogger.level = ${p0}\n");
    IntStream.range(0, 28)
        .forEach(i -> doubling.append("property.p%d = ${p%d}${p%2$d}\n".formatted(i, i + 1)));
    return Stream.of(
        Arguments.of("Configuration:\n  a: [b\n  c: d\n", "is not valid YAML"),
        Arguments.of("{\"configuration\": {\"a\": ", "is not valid JSON"),
        Arguments.of("{\"name\": \"shop\"}", "is no config of Log4j 2"),
        Arguments.of("{\"configuration\":" + "{\"a\":".repeat(500), "nested more than 64 deep"),
        Arguments.of("appender" + ".a".repeat(100) + " = b", "too many parts"),
        Arguments.of(doubling + "property.p28 = " + "a".repeat(9000), "over 16MiB"),
        Arguments.of(
            xml(
                "<Console name='a'><PatternLayout pattern='"
                    + "%red{".repeat(99)
                    + "}".repeat(99)
                    + "'/></Console>"),
            "nests more than 24 deep"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("unreadable")
  void badInputGetsAClearError(String config, String reason) {
    assertThatThrownBy(() -> convert(config))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aliasesAreNotExpanded() {
    assertThat(sameBlock("Configuration:\n  name: &n warn\n  Loggers: {Root: {level: *n}}\n"))
        .contains("line 3: Log4j expands no alias", "level: ERROR");
  }

  @Test
  void theKeyAtTheTopMayHaveAnyName() throws IOException {
    assertSameFiles(
        "json",
        """
        {"Setup": {
          "Appenders": {"File": {"name": "a", "fileName": "DIR/a.log"}},
          "Loggers": {"Root": {"level": "warn", "AppenderRef": {"ref": "a"}}}}}
        """);
  }
}
