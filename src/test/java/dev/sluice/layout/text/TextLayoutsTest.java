package dev.sluice.layout.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.LoggingFixture;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class TextLayoutsTest extends LoggingFixture {
  @Test
  void logfmtQuotesWhatNeedsIt() {
    startFile("layout: logfmt");
    MDC.put("level", "x=1");
    log.atInfo().addKeyValue("a b", 2).addKeyValue("none", "").log("said \"hi\"\nlevel=error");
    assertThat(output())
        .isEqualTo(
            "time=2031-03-04T05:06:07.089Z level=info logger=com.example.shop.OrderService thread="
                + Thread.currentThread().getName()
                + " msg=\"said \\\"hi\\\"\\nlevel=error\" _level=\"x=1\" a_b=2 none=\"\"\n");
  }

  @Test
  void prettyAlignsFurtherLinesAndKeepsEscapesOut() {
    startFile("layout: pretty");
    log.atWarn().addKeyValue("order", 7).log("one\ntwo\u001b[2J");
    List<String> lines = output().lines().toList();
    assertThat(lines.get(0)).contains("WARN  c.e.shop.OrderService    one");
    assertThat(lines.get(1).indexOf("two")).isEqualTo(lines.get(0).indexOf("one"));
    assertThat(output()).doesNotContain("\u001b").endsWith(" order=7\n");
  }

  @org.junit.jupiter.api.Tag("system")
  @ParameterizedTest
  @CsvSource({
    "'', '', true",
    "NO_COLOR=1, '', false",
    "TERM=dumb, '', false",
    "'', '| cat', false",
    "'', '< /dev/null', true"
  })
  void prettyIsColouredOnlyOnATerminal(String environment, String redirect, boolean coloured)
      throws Exception {
    Files.writeString(
        dir.resolve("app.yml"), "logging: {appenders: [{type: console, layout: pretty}]}");
    String java =
        "env -u NO_COLOR TERM=xterm %s '%s/bin/java' -cp '%s' dev.sluice.cli.Main demo app.yml %s"
            .formatted(
                environment,
                System.getProperty("java.home"),
                ChildJvm.classPath(jar -> !jar.contains("logback")),
                redirect);
    Process terminal =
        new ProcessBuilder("script", "-qec", java, "/dev/null").directory(dir.toFile()).start();
    String screen = new String(terminal.getInputStream().readAllBytes(), UTF_8);
    assertThat(screen).contains("INFO");
    assertThat(screen.contains("\u001b[32mINFO")).isEqualTo(coloured);
  }
}
