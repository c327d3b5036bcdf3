package dev.sluice.layout.markup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class MarkupTest extends LoggingFixture {
  private static final String HOSTILE = "</message><script>a&\"b'\n]]>😀";

  @Test
  void xmlParsesBackToTheText() throws Exception {
    startFile("layout: xml");
    MDC.put(HOSTILE, "\0");
    log.error(HOSTILE, new IOException(HOSTILE));
    assertThat(output().lines()).hasSize(1);
    org.w3c.dom.Element event =
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(dir.resolve("out.log").toFile())
            .getDocumentElement();
    assertThat(event.getAttribute("level")).isEqualTo("ERROR");
    assertThat(event.getFirstChild().getTextContent()).isEqualTo(HOSTILE);
    assertThat(event.getElementsByTagName("field").item(0).getAttributes().item(0).getNodeValue())
        .isEqualTo(HOSTILE);
    assertThat(event.getLastChild().getTextContent()).startsWith("java.io.IOException: " + HOSTILE);
  }

  @Test
  void anHtmlFileHasItsHeadOnceThoughItIsAppendedTo() {
    for (int run = 0; run < 2; run++) {
      startFile("layout: {type: html, title: A & B, columns: {Level: '%p', Text: '%m'}}");
      log.warn(HOSTILE);
      stop();
    }
    assertThat(output())
        .startsWith("<!DOCTYPE html>")
        .containsOnlyOnce("<title>A &amp; B</title>")
        .doesNotContain("<script");
    assertThat(
            output()
                .lines()
                .filter(
                    line ->
                        line.startsWith("<tr class=\"WARN\"><td>WARN</td><td>&lt;/message&gt;")))
        .hasSize(2);
  }

  @Test
  void eachRolledHtmlFileHasAHead() {
    start(
        "appenders: [{type: file, currentLogFilename: DIR/out.log, archivedLogFilenamePattern:"
            + " DIR/out-%i.log, maxFileSize: 2KiB, layout: html}]");
    IntStream.range(0, 20).forEach(n -> log.info("event {}", n));
    assertThat(List.of(output(), text("out-1.log")))
        .allMatch(page -> page.startsWith("<!DOCTYPE html>") && page.length() <= 2048);
  }

  @Test
  void htmlShowsKeyValuesAfterTheMessage() {
    startFile("layout: html");
    log.atInfo().addKeyValue("<order>", 7).log("placed");
    log.info("plain");
    assertThat(output())
        .contains("<td>placed &lt;order&gt;=&#34;7&#34;</td></tr>", "<td>plain</td></tr>");
  }
}
