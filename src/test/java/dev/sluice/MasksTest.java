package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class MasksTest extends LoggingFixture {
  private static final String MASKS =
      "masks: [{regex: 'tok_\\w+'}, {keys: [password], replacement: hidden}]\n";

  private void logSecrets() {
    Exception failure =
        new IllegalStateException("outer tok_SECRET", new IOException("password=SECRET"));
    failure.addSuppressed(new IOException("tok_SECRET"));
    MDC.put("Password", "SECRET");
    MDC.put("url", "/pay?t=tok_SECRET");
    log.atError()
        .setCause(failure)
        .addKeyValue("password", 1)
        .addKeyValue("card", Map.of("password", "SECRET", "tokens", List.of("tok_SECRET")))
        .log("paid with {}{}", "tok_", "SECRET");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "json",
        "ecs",
        "logstash",
        "gelf",
        "gcp",
        "logfmt",
        "xml",
        "html",
        "pretty",
        "{type: pattern, pattern: '%m %X %kvp %rEx'}"
      })
  void noLayoutShowsASecret(String layout) {
    start(MASKS + "appenders: [" + file("out", "layout: " + layout) + "]");
    logSecrets();
    assertThat(output())
        .doesNotContain("SECRET")
        .contains("paid with ***", "outer ***", "password=hidden");
  }

  @Test
  void aContributedAppenderGetsMaskedFields() {
    List<LogEvent> seen = new CopyOnWriteArrayList<>();
    AppenderFactory fields =
        context -> {
          context.require(Need.EVENT);
          return batch -> batch.forEach(index -> seen.add(batch.event(index)));
        };
    start(
        LoggingConfig.builder()
            .set("masks", List.of(Map.of("regex", "tok_\\w+"), Map.of("keys", List.of("password"))))
            .appender(appender("test", fields, Map.of()))
            .build());
    logSecrets();
    stop();
    LogEvent event = seen.get(0);
    assertThat(event.message()).isEqualTo("paid with ***");
    assertThat(event.mdc()).isEqualTo(Map.of("Password", "***", "url", "/pay?t=***"));
    assertThat(event.keyValues().toString()).doesNotContain("SECRET");
    assertThat(event.thrown().cause().message()).isEqualTo("password=***");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a?password=x1&b=2          | a?password=hidden&b=2
          {"password": "a \\" b"}    | {"password": "hidden"}
          User[PASSWORD='a b', id=1] | User[PASSWORD='hidden', id=1]
          db_password: Bearer abc d  | db_password: hidden d
          the password is wrong      | the password is wrong
          """)
  void aKeyIsFoundInText(String message, String expected) {
    start(MASKS + "appenders: [" + file("out", "") + "]");
    log.info(message);
    assertThat(output()).isEqualTo(expected + "\n");
  }

  @Test
  void aTextThatMakesAMaskRunAwayIsWithheld() {
    start("masks: [{regex: '(.*a){25}b'}]\nappenders: [" + file("out", "") + "]");
    log.info("a".repeat(24) + "b");
    assertThat(output()).startsWith("[withheld").doesNotContain("aaa");
  }
}
