package dev.sluice.config;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sluice.Sluice;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Status;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** No secret of a config shows in a report or the status log, whoever quotes it and however. */
class SecretsTest extends LoggingFixture {
  private final List<Status> entries = new CopyOnWriteArrayList<>();
  private final Consumer<Status> listener = entries::add;

  @BeforeEach
  void hearCauses() {
    Sluice.addStatusListener(listener);
  }

  @AfterEach
  void stopHearing() {
    Sluice.removeStatusListener(listener);
  }

  private String mount(String secret) throws IOException {
    return "${file:" + Files.writeString(Files.createTempFile(dir, "", ""), secret + "\n") + "}";
  }

  /** The first entry with this text, as a listener would print it. */
  private String heard(String part) {
    eventually(() -> assertThat(entries).anyMatch(entry -> entry.message().contains(part)));
    Status entry =
        entries.stream().filter(each -> each.message().contains(part)).findFirst().orElseThrow();
    StringWriter text = new StringWriter().append(entry.source() + ": " + entry.message() + "\n");
    if (entry.cause() != null) {
      entry
          .cause()
          .printStackTrace(new PrintWriter(text.append(entry.cause().getMessage()).append('\n')));
    }
    return text.toString();
  }

  private void startFailing(String value, Supplier<IOException> fault) {
    startAppender(
        context ->
            batch -> {
              throw fault.get();
            },
        Map.of(
            "async",
            false,
            "layout",
            Map.of("type", "json", "additionalFields", Map.of("held", value))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              walrus(x     | appenders: [{type: console, logFormat: "%replace(%m){'@','x'}"}] | logFormat
              seal%walrus  | appenders: [{type: console, logFormat: "@"}]                     | unknown pattern word
              seal%5walrus | appenders: [{type: console, logFormat: "@"}]                     | unknown pattern word
              seal%5walrus | appenders: [{type: console, logFormat: "@es"}]                   | unknown pattern word
          bold walrus  | appenders: [{type: console, logFormat: "%style(%m){@}"}]         | logFormat
              walrus       | appenders: [{type: console, logFormat: "%d{HH,@}"}]              | logFormat
              walrus       | appenders: [{type: console, "@": 1}]                             | unknown option
              walrus       | appenders: [{type: "@"}]                                         | appenders[0]
              walrus       | appenders: ["@"]                                                 | appenders[0]
              walrus       | loggers: {"@": LOUD}                                             | unknown level
              walrus       | level: "${file:DIR/@}"                                           | nothing is found
              walrus       | level: "${NO_SUCH_VARIABLE:-@}"                                  | unknown level
              \\p{walrus}  | masks: [{regex: "@"}]                                            | masks[0]
              walrus       | appenders: [{type: smtp, from: "@ @", to: [x]}]                  | from
              walrus       | appenders: [{type: kafka, topic: t, bootstrapServers: ["b:1"], properties: {acks: "@"}}] | acks
              0 0 walrus * * | appenders: [{type: file, archivedLogFilenamePattern: a-%d, rollingPolicies: [{type: cron, expression: "@"}]}] | cron expression
              walrus       | appenders: [{type: file, archive: false, currentLogFilename: "@.log"}, {type: file, archive: false, currentLogFilename: "@.log"}] | appenders[1]
              walrus       | appenders: [{type: routing, key: t, template: {type: console, logFormat: "%route %@"}}] | appenders[0]
          """)
  void aReportShowsNoPartOfALookedUpValue(String secret, String block, String hint)
      throws IOException {
    assertThat(report(block.replace("@", mount(secret))))
        .contains(hint)
        .doesNotContainIgnoringCase("walrus");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: http, url: 'https://hooks.test/services/walrus', gzip: 7}",
        "{type: http, gzip: 7, url: https://hooks.test/walrus}",
        "{type: http, url: \"https://hooks.test/a walrus\"}",
        "{type: http, url: https://hooks.test/a walrus}",
        "{type: http, url: 'https://hooks.test/it''s walrus'}",
        "{type: http, url: hooks.test/walrus}",
        "{type: http, url: 'https://hooks.test?walrus', gzip: 7}",
        "{type: http, url: 'https://hooks.test/#walrus', gzip: 7}",
        "{type: http, url: 'https://hooks.test/walrus@walrus', gzip: 7}",
        "{type: http, url: 'https://user:walrus'}",
        "{type: http, url: 'https://walrus@hooks.test', gzip: 7}",
        "{type: http, url: \"https:\\/\\/hooks.test\\/walrus\", gzip: 7}",
        "{type: http, url: '${NO_SUCH_VARIABLE}/walrus'}",
        "{type: http, url: '${NO_SUCH_VARIABLE:-https://hooks.test/walrus}', gzip: 7}",
        "{type: http, uri: 'https://hooks.test/walrus'}",
        "{type: tcp, port: '${NO_SUCH_VARIABLE:-https://hooks.test/walrus}'}",
        "{type: jdbc, url: 'jdbc:oracle:thin:scott/walrus@db:1521/x'}",
        "{type: jdbc, url: 'jdbc:sqlserver://db;password={a;walrus}'}",
        "{type: jdbc, url: 'jdbc:mysql://(host=db,password2=walrus)/x'}",
        "{type: jdbc, url: 'jdbc:db2://db:50000/x:auth=walrus;'}"
      })
  void aReportShowsOnlyTheHostOfAUrl(String appender) {
    assertThat(report("appenders: [" + appender + "]")).contains("***").doesNotContain("walrus");
  }

  @Test
  void theCaretStillPointsAtTheMistakeAfterAUrl() {
    assertThat(report("appenders: [{type: http, url: 'https://u:p@h.test:8443/a/b?c', gzip: 7}]"))
        .contains(
            """
                  appenders: [{type: http, url: 'https://***@h.test:8443/***', gzip: 7}]
                                                                                     ^ must be true or false\
            """);
  }

  @Test
  void aWarningHidesThemToo() throws IOException {
    start("loggers: {'@': INFO, '@': WARN}\nappenders: []".replace("@", mount("walrus")));
    assertThat(heard("also set")).doesNotContain("walrus");
  }

  @Test
  void soDoesAStartOrReloadThatFails() throws IOException {
    Files.writeString(dir.resolve("walrus"), "");
    String blocked = "appenders: [" + file(mount("walrus") + "/out", "") + "]";
    assertThatThrownBy(() -> start(blocked))
        .hasMessageContaining("cannot start")
        .hasMessageNotContaining("walrus");
    startFile("");
    assertThatThrownBy(() -> sluice.reload(config(blocked)))
        .hasMessageContaining("cannot start")
        .hasMessageNotContaining("walrus");
  }

  @Test
  void soDoesARouteThatCannotOpen() throws IOException {
    Files.writeString(dir.resolve("walrus-a"), "");
    start(
        "appenders: [{type: routing, key: t, template: "
            + file(mount("walrus") + "-%route/out", "")
            + "}]");
    MDC.put("t", "a");
    log.info("lost");
    assertThat(heard("from its template")).doesNotContain("walrus");
  }

  @Test
  void anExceptionKeepsItsClassCausesAndFrames() throws IOException {
    startFailing(
        mount("walrus"),
        () -> {
          IOException fault =
              new IOException(
                  "no entry for walrus", new IllegalStateException("WALRUS is unknown"));
          fault.addSuppressed(new Error("404 from https://hooks.test/narwhal today", fault));
          return fault;
        });
    log.info("lost");
    assertThat(heard("cannot write"))
        .contains(
            "java.io.IOException: no entry for ***",
            "Caused by: java.lang.IllegalStateException: *** is unknown",
            "Suppressed: java.lang.Error: 404 from https://hooks.test/*** today",
            "at " + getClass().getName())
        .doesNotContainIgnoringCase("walrus");
  }

  @Test
  void theNamesOfAUrlsParametersHideNoOrdinaryWords() throws IOException {
    startFailing(
        "jdbc:postgresql://db.test/logs?connectTimeout=5&option=n4rwhal77",
        () -> new IOException("cannot connect to it with n4rwhal77"));
    log.info("lost");
    assertThat(heard("cannot write")).contains("cannot connect to it with ***");
  }

  @Test
  void anExceptionWithoutASecretIsPassedOnItself() throws IOException {
    IOException fault = new IOException("the disk at /var/logs is full");
    startFailing(mount("walrus"), () -> fault);
    log.info("lost");
    heard("cannot write");
    assertThat(entries).extracting(Status::cause).contains(fault);
  }

  @Test
  void aTokenOfAUrlIsKnownWithoutItsUrl() {
    startFailing(
        "https://u:seal@hooks.test/logs/Walrus7?token=orca",
        () -> new IOException("no logs for Walrus7, seal or orca"));
    log.info("lost");
    assertThat(heard("cannot write")).contains("no logs for ***, *** or ***");
  }

  @Test
  void theSummaryOfRepeatsHidesTheSecretOfAConfigThatIsLongGone() throws IOException {
    startAppender(
        context -> batch -> batch.reject(0, new IOException("not for walrus")),
        Map.of("async", false, "logFormat", "%m " + mount("walrus")));
    log.info("one");
    log.info("two");
    for (int reloads = 0; reloads < 3; reloads++) {
      sluice.reload(config("appenders: []"));
    }
    stop();
    assertThat(heard("repeated")).contains("not for ***");
  }

  @Test
  void noQuotingOfARandomSecretShowsFourOfItsLettersInARow() throws IOException {
    List<UnaryOperator<String>> quotings =
        List.of(
            secret -> secret.toUpperCase(Locale.ROOT),
            secret -> URLEncoder.encode(secret, UTF_8),
            secret -> secret.replaceAll("\\p{Punct}", "\\\\$0"),
            secret -> secret.replace("&", "&amp;").replace("\"", "&quot;").replace("<", "&lt;"),
            secret -> secret.replace("\n", "\\n").replace("é", "\\u00e9"),
            secret -> secret.substring(0, secret.length() * 2 / 3) + "...",
            secret -> secret.substring(secret.length() / 3));
    String alphabet = "BCDFGHJKQWXZbcdfghjkqwxz23456789".repeat(2) + "\"'\\/&<$+= \né";
    Random random = new Random(11);
    for (int round = 0; round < 140; round++) {
      String secret =
          random
              .ints(20 + random.nextInt(30), 0, alphabet.length())
              .mapToObj(at -> alphabet.substring(at, at + 1))
              .collect(Collectors.joining());
      String quoted = quotings.get(round % quotings.size()).apply(secret);
      String mounted = mount(secret);
      AppenderFactory factory =
          context -> {
            throw new IOException("cannot use " + quoted + " today");
          };
      String report =
          catchThrowable(
                  () ->
                      startAppender(
                          factory,
                          Map.of(
                              "layout",
                              Map.of("type", "json", "additionalFields", Map.of("held", mounted)))))
              .getMessage();
      assertThat(report).contains("cannot use", "today");
      for (int at = 0; at + 4 <= secret.length(); at++) {
        if (secret.substring(at, at + 4).matches("\\w+")) {
          assertThat(report).as(quoted).doesNotContainIgnoringCase(secret.substring(at, at + 4));
        }
      }
    }
  }

  @Test
  void aKeyThatHasSwallowedItsValueShowsNone() {
    assertThat(report("appenders: [{type: tls, keyStorePassword:hunter22}]"))
        .contains("keyStorePassword")
        .doesNotContain("hunter22");
  }
}
