package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.ConfigException;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.LoggingFixture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class StatusLogTest extends LoggingFixture {
  private static final String TIME = " \\[\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z]";
  private static final String FAULT = "sluice WARN event: a supplier failed";

  private final PrintStream realOut = System.out;
  private final PrintStream realErr = System.err;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeEach
  void capture() {
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
  }

  @AfterEach
  void restore() {
    stop();
    System.setOut(realOut);
    System.setErr(realErr);
  }

  private LoggingConfig withStatus(String options) {
    return config("status: {" + options + "}\nappenders: [" + file("out", "") + "]");
  }

  private void causeAWarning(RuntimeException fault) {
    log.atInfo()
        .addArgument(
            () -> {
              throw fault;
            })
        .log("{}");
  }

  @Test
  void byDefaultWarningsGoToStderrAndEndInTheirTime() {
    startFile("");
    causeAWarning(new IllegalStateException("first\nsecond"));
    stop();
    assertThat(err.toString(UTF_8))
        .matches(FAULT + ": java.lang.IllegalStateException: first" + TIME + "\nsecond\n");
  }

  @Test
  void debugAddsWhatIsOpenedAndStackTraces() {
    start(withStatus("level: DEBUG, target: stdout"));
    causeAWarning(new IllegalStateException());
    stop();
    assertThat(out.toString(UTF_8))
        .contains("sluice INFO appender file: opening", FAULT, "\tat dev.sluice.StatusLogTest");
    assertThat(err.size()).isZero();
  }

  @Test
  void listenersHearWhatTheLevelLeavesOut() {
    start(withStatus("level: ERROR"));
    causeAWarning(new IllegalStateException());
    stop();
    assertThat(err.size()).isZero();
    assertThat(status).contains("WARN event: a supplier failed");
  }

  @Test
  void aFileIsAppendedToUpToTheCloseAndNoLonger() throws IOException {
    Files.writeString(dir.resolve("status.log"), "earlier\n");
    start(withStatus("target: DIR/status.log"));
    causeAWarning(new IllegalStateException());
    causeAWarning(new IllegalStateException());
    stop();
    assertThat(err.size()).isZero();
    causeAWarning(new IllegalStateException());
    eventually(() -> assertThat(err.toString(UTF_8)).startsWith(FAULT));
    assertThat(text("status.log"))
        .matches("earlier\n" + FAULT + ".*\nsluice WARN event: \\(repeated 1 time\\).*\n");
  }

  @Test
  void aReloadMovesItUnlessItFails() throws IOException {
    start(withStatus("target: DIR/one/status.log"));
    causeAWarning(new IllegalStateException());
    sluice.reload(withStatus("target: DIR/two.log"));
    causeAWarning(new IllegalArgumentException());
    Files.createFile(dir.resolve("plain"));
    LoggingConfig broken =
        config("status: {target: DIR/three.log}\nappenders: [" + file("plain/out", "") + "]");
    assertThatThrownBy(() -> sluice.reload(broken)).isInstanceOf(ConfigException.class);
    causeAWarning(new ArithmeticException());
    stop();
    assertThat(lines("one/status.log")).singleElement().asString().contains("IllegalState");
    assertThat(text("two.log")).contains("IllegalArgument", "Arithmetic");
  }

  @Test
  void aFileThatCannotBeWrittenGivesWayToStderrUntilItCan() throws IOException {
    Path inTheWay = Files.createDirectory(dir.resolve("status.log"));
    start(withStatus("target: DIR/status.log"));
    causeAWarning(new IllegalStateException());
    eventually(
        () ->
            assertThat(err.toString(UTF_8))
                .contains(FAULT)
                .containsOnlyOnce("sluice ERROR status: cannot write " + inTheWay));
    Files.delete(inTheWay);
    causeAWarning(new ArithmeticException());
    stop();
    assertThat(lines("status.log")).singleElement().asString().contains("Arithmetic");
  }

  @Test
  void secretsAreHiddenInTheFile() throws IOException {
    Files.writeString(dir.resolve("secret"), "correct-horse");
    start(
        "status: {target: DIR/status.log}\nappenders: ["
            + file("out", "logFormat: '${file:DIR/secret}'")
            + "]");
    causeAWarning(new IllegalStateException("with correct-horse"));
    stop();
    assertThat(text("status.log")).contains(FAULT).doesNotContain("correct-horse");
  }

  @ParameterizedTest
  @ValueSource(strings = {"app.log", "old/../app.log", "app-3.log"})
  void anAppendersFileOrArchiveIsRefused(String name) {
    assertThat(
            report(
                "status: {target: DIR/"
                    + name
                    + "}\nappenders: [{type: file, currentLogFilename: DIR/app.log,"
                    + " archivedLogFilenamePattern: DIR/app-%i.log, maxFileSize: 1MiB}]"))
        .contains("has 1 problem", "logging.status.target", "logging.appenders[0]");
  }

  @Test
  void aLinkToAnAppendersFileIsNotWritten() throws IOException {
    Files.createSymbolicLink(dir.resolve("status.log"), Files.createFile(dir.resolve("out.log")));
    start(withStatus("target: DIR/status.log"));
    causeAWarning(new IllegalStateException());
    assertThat(output()).doesNotContain("sluice");
    assertThat(err.toString(UTF_8)).contains("is an appender's file", FAULT);
  }

  @Test
  void noRouteTakesTheFile() {
    start(
        "status: {target: DIR/status.log}\nappenders: [{type: routing, key: tenant, template: "
            + file("%route", "")
            + "}]");
    MDC.put("tenant", "status");
    log.info("an event");
    stop();
    assertThat(text("status.log")).contains("gets no appender", "belongs to the status log");
    assertThat(lines("status.log")).doesNotContain("an event");
  }

  @Test
  void slipsInTheTargetAreFound() {
    assertThat(report("status: {target: logs/}")).contains("must be stderr, stdout or the path");
    assertThat(config("status: {target: System.out}").warnings())
        .singleElement()
        .asString()
        .contains("write stderr or stdout");
  }
}
