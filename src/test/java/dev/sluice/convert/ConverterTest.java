package dev.sluice.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.convert.internal.Converter;
import dev.sluice.convert.internal.source.UnreadableException;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConverterTest extends ConvertFixture {
  private static final String PROPERTIES =
      """
      log4j.rootLogger = INFO, out
      log4j.appender.out = org.apache.log4j.ConsoleAppender
      log4j.appender.out.layout = org.apache.log4j.PatternLayout
      log4j.appender.out.layout.ConversionPattern = café %m%n
      """;

  @Test
  void lettersThatTheLibraryGarbledAreADifference() {
    assertThat(differences(PROPERTIES))
        .singleElement()
        .asString()
        .startsWith("4: ")
        .contains("Latin-1");
    assertThat(sameBlock(PROPERTIES.replace("é", "\\u00e9"))).contains("café");
    assertThat(
            Converter.convert("config", PROPERTIES.getBytes(ISO_8859_1), Set.of()).writesTheSame())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                       | has no settings
          server.port = 8080                       | is no config of Logback, Log4j or tinylog
          <project/>                               | root element is <configuration>
          <log4j:configuration xmlns:log4j="u:x"/> | Log4j 1's XML
          tinylog.writer = console                 | tinylog 1
          """)
  void aFileOfAnotherKindIsRefused(String text, String reason) {
    assertThatThrownBy(() -> convert(text))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void log4jsYamlMayHaveAnyTopKey() {
    assertThat(
            sameBlock(
                "Config:\n"
                    + "  Appenders:\n"
                    + "    Console: {name: a}\n"
                    + "  Loggers:\n"
                    + "    Root:\n"
                    + "      level: warn\n"))
        .contains("level: WARN");
  }

  @Test
  void aLoggingBlockIsNotTakenForLog4js() {
    assertThatThrownBy(
            () -> convert("logging:\n  level: INFO\n  appenders:\n    - type: console\n"))
        .hasMessageContaining("is a logging: block already");
  }
}
