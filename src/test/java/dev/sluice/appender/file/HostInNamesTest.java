package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.text.HostName;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostInNamesTest extends RollingFixture {
  private static final String HOST = HostName.get();

  private static String appender(String active, String pattern) {
    return "{type: file, maxFileSize: 1MB, currentLogFilename: 'DIR/"
        + active
        + "', archivedLogFilenamePattern: 'DIR/"
        + pattern
        + "'}";
  }

  @ParameterizedTest
  @ValueSource(strings = {"%host_", "%host/"})
  void anotherHostsFilesAreLeftAlone(String prefix) throws IOException {
    String own = prefix.replace("%host", HOST);
    String other = prefix.replace("%host", HOST + "-2");
    for (String name : List.of("1.log", "p9999999.log", "p9999999.log.v1-1-0-7.rolled")) {
      existing(other + name, "theirs", "2020-01-01T00:00:00Z");
    }
    existing(own + "p9999999.log", "dead", "2031-03-04T01:00:00Z");
    startWithoutActiveName(
        prefix + "%i.log",
        "currentLogFilename: 'DIR/logs/"
            + prefix
            + "p%pid.log', maxFileSize: 2B, index: rising, archivedFileCount: 1");
    logAll("a", "b");
    assertFolder(
        other + "1.log=theirs",
        other + "p9999999.log=theirs",
        other + "p9999999.log.v1-1-0-7.rolled=theirs",
        own + "2.log=a",
        own + "p" + ProcessHandle.current().pid() + ".log=b");
    assertThat(status).noneMatch(entry -> entry.startsWith("WARN"));
  }

  @Test
  void itServesWithoutAnActiveNameAndInTheLink() throws IOException {
    startWithoutActiveName(DAY + "%host_%i.log", "maxFileSize: 2B, latestLink: 'DIR/%host.log'");
    logAll("a", "b");
    assertFolder("2031-03-04" + HOST + "_0.log=a", "2031-03-04" + HOST + "_1.log=b");
    assertThat(text(HOST + ".log")).isEqualTo("b\n");
  }

  @Test
  void theClaimsKnowWhatItStandsFor() {
    String first = "appenders: [" + appender("%host.log", "%host_%i.log") + ", ";
    assertThat(report(first + file(HOST, "") + "]")).contains("also written by");
    assertThat(report(first + file(HOST + "_3", "") + "]")).contains("can make too");
    assertThat(config(first + file("x" + HOST + "_3", "") + "]").warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "%host.log, %host-%i.log, of a host named",
    "%host.log, %host%i.log.gz, of a host named",
    "%host.log, app-%i.log, has no %host",
    "%hostname.log, app-%i.log, is taken as it stands"
  })
  void namesThatHostsCouldConfuseGetAWarning(String active, String pattern, String warning) {
    assertThat(config("appenders: [" + appender(active, pattern) + "]").warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @Test
  void itDoesNotTellArchivesApart() {
    assertThat(report("appenders: [" + appender("app.log", "%host.log") + "]"))
        .contains("every archive would get the same name");
  }
}
