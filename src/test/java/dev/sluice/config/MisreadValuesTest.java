package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

/** Values that a file's format changes on their way. */
class MisreadValuesTest extends LoggingFixture {
  private LoggingConfig load(String name, String text) throws IOException {
    return LoggingConfig.load(Files.writeString(dir.resolve(name), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type: file, archive: false, currentLogFilename: \"D:\\new\\a.log\"",
        "type: file, archive: false, currentLogFilename: \"\\tmp\"",
        "type: file, archivedLogFilenamePattern: \"old\\archive-%d.log\"",
        "type: tcp, spool: {directory: \"D:\\buffer\"}",
        "type: tls, caFile: \"D:\\root.pem\""
      })
  void aPathWithEscapesInItIsPointedOut(String appender) {
    assertThat(config("appenders: [{" + appender + "}]").warnings())
        .anyMatch(warning -> warning.message().contains("backslash"));
    assertThat(config("appenders: [{" + appender.replace('"', '\'') + "}]").warnings())
        .noneMatch(warning -> warning.message().contains("backslash"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              'regex=\\d+'   | loses a backslash
              'regex=pin '   | ends in white space
          regex="pin"    | has quotes
          """)
  void whatAPropertiesFileDropsOrKeepsIsPointedOut(String line, String warning) throws IOException {
    assertThat(load("a.properties", "logging.masks[0]." + line).warnings())
        .singleElement()
        .asString()
        .contains("masks[0].regex", warning);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"ca.pem\"", "“ca.pem”", "ca.pem # ours"})
  void quotesAndCommentsThatJoinAPathArePointedOut(String value) throws IOException {
    assertThat(
            load(
                    "a.properties",
                    "logging.appenders[0].type=tls\nlogging.appenders[0].caFile=" + value)
                .warnings())
        .singleElement()
        .asString()
        .contains("caFile", "part of the name");
  }

  @Test
  void escapesThatAreMeantDrawNoWarning() throws IOException {
    assertThat(
            load(
                    "a.properties",
                    "own=C:\\data\n"
                        + "logging.level=INFO \n"
                        + "logging.masks[0].regex=\\\\d\\:\\\n"
                        + "  \\u00e9\\ \n")
                .warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shop.filters",
        "shop.appenders",
        "shop.filters.Cors",
        "shop.level.Loader",
        "shop.additive.Mixer"
      })
  void aPackageMayBeNamedLikeAnOption(String name) throws IOException {
    start(
        load(
            "a.properties",
            "logging.loggers."
                + name
                + "=TRACE\nlogging.loggers."
                + name
                + ".filters[0].type=duplicate"));
    assertThat(LoggerFactory.getLogger(name).isTraceEnabled()).isTrue();
    assertThat(LoggerFactory.getLogger("shop").isDebugEnabled()).isFalse();
  }

  @Test
  void constantFieldsGetDropwizardsTypes() {
    startFile(
        "layout: {type: json, includes: [], additionalFields: {all: [No, OFF, 010, 0b11, -0x10,"
            + " 2e2, .5, 1_0.5, '010', y, 1.2.3, 12:30, 09, .inf, !!int '4', {deep: yes}]}}");
    log.info("any");
    assertThat(output().strip())
        .isEqualTo(
            "{\"all\":[false,false,8,3,-16,200.0,0.5,10.5,\"010\",\"y\",\"1.2.3\",\"12:30\",\"09\",\".inf\",4,{\"deep\":true}]}");
  }
}
