package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.mask.MaskRules;
import dev.sluice.internal.mask.Masks;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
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
    start("masks: [{regex: '(.*a){24}(?<!a)b'}]\nappenders: [" + file("out", "") + "]");
    log.info("a".repeat(24) + "b");
    assertThat(output()).startsWith("[withheld").doesNotContain("aaa");
  }

  @Test
  void aKeyMatchesAlikeInTextTheMdcAndKeyValues() {
    start(
        "masks: [{keys: [password, api_key]}]\nappenders: ["
            + file("out", "logFormat: '%m %X %kvp%n'")
            + "]");
    List<String> keys =
        List.of(
            "db_password",
            "newPassword",
            "user.password",
            "PGPASSWORD",
            "user[password]",
            "password[0]",
            "X-Api-Key",
            "apiKey",
            "passwordPolicy");
    StringBuilder expected = new StringBuilder();
    for (String key : keys) {
      MDC.clear();
      MDC.put(key, "s");
      log.atInfo()
          .addKeyValue(key, "s")
          .addKeyValue("in", List.of(Map.of(key, "s")))
          .log(key + "=s");
      expected.append(
          "K=V K=V K=\"V\" in=\"[{K=V}]\"\n"
              .replace("V", key.endsWith("Policy") ? "s" : "***")
              .replace("K=", key + "="));
    }
    assertThat(output()).isEqualTo(expected.toString());
  }

  @Test
  void oneMaskDoesNotBreakUpWhatAnotherFinds() {
    start(
        "masks: [{keys: [token]}, {regex: 'BEGIN.*END'}, cards]\nappenders: ["
            + file("out", "")
            + "]");
    log.info("token=BEGIN a b END, token=4111 1111 1111 1111 ok");
    assertThat(output()).isEqualTo("token=***, token=*** ok\n");
  }

  @Test
  void anEventWithoutSecretsIsNotCopied() {
    MaskRules masks = new MaskRules();
    masks.addKeys(List.of("password", "token"), "***");
    masks.addRegex(Pattern.compile("tok_\\w+"), "***");
    masks.addCards("***");
    masks.addEmails("***");
    masks.addJwt("***");
    masks.addUrlCredentials("***");
    LogEvent event =
        FrozenEvent.notice(clock, Level.INFO, "a", "the password is wrong, id=7")
            .withMdc(Map.of("id", "7"))
            .withKeyValues(List.of(new KeyValue("k", Map.of("a", List.of(1, "b")))))
            .withThrown(new Thrown(IOException.class, "a", List.of(), null, List.of(), false));
    assertThat(new Masks(masks).apply(event, new Utf8Buffer())).isSameAs(event);
  }

  @Test
  void theApplicationsOwnObjectsNeverPassAMask() {
    List<LogEvent> seen = new CopyOnWriteArrayList<>();
    AppenderFactory raw =
        context -> {
          context.require(Need.EVENT);
          context.require(Need.RAW_CALL);
          return batch -> batch.forEach(index -> seen.add(batch.event(index)));
        };
    start(
        LoggingConfig.builder()
            .set("masks", List.of("jwt"))
            .appender(appender("test", raw, Map.of()))
            .build());
    log.info("an unused argument", "SECRET");
    stop();
    assertThat(seen.get(0).rawCall()).isNull();
  }

  @Test
  void slipsInAMaskAreReported() {
    assertThat(report("masks: [email]")).contains("did you mean \"emails\"");
    start("masks: [{keys: ['*_token']}]\nappenders: []");
    awaitStatus("is unlikely to end any key");
  }
}
