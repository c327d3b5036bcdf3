package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.Declarations;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a reload is told of each appender. These configs are only checked, never started. */
class DestinationsTest extends RemoteFixture {
  private Declarations declared(String options) {
    String whole =
        options
            .replace("COLUMNS", "columns: [{name: m, pattern: '%m'}]")
            .replace("FROM", "from: a@example.com");
    return CheckedConfig.of(config("appenders: [{type: " + whole + "}]"))
        .appenders()
        .get(0)
        .declarations();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | tcp, host: a, port: 1 | tls, host: A, port: 1
          true  | tcp, port: 514 | syslog, protocol: tcp
          true  | udp | syslog
          false | tcp, port: 1 | udp, port: 1
          false | tcp, port: 1 | tcp, port: 2
          false | tcp, host: a | tcp, host: b
          true  | http, url: "https://u:old@a" | http, url: "https://u:new@a:443/", gzip: true
          false | http, url: "https://a/x" | http, url: "https://a/X"
          false | http, url: "https://a/?t=1" | http, url: "https://a/?t=2"
          true  | kafka, topic: t, bootstrapServers: ["a:1", "b:1"] | kafka, topic: t, bootstrapServers: ["b:1", "a:1"]
          false | kafka, topic: t, bootstrapServers: ["a:1"] | kafka, topic: u, bootstrapServers: ["a:1"]
          true  | jdbc, url: "jdbc:h2:mem:a;PASSWORD=old", table: t, COLUMNS | jdbc, url: "jdbc:h2:mem:a;PASSWORD=new", table: t, COLUMNS
          false | jdbc, url: "jdbc:h2:mem:a", table: t, COLUMNS | jdbc, url: "jdbc:h2:mem:b", table: t, COLUMNS
          false | jdbc, dataSource: a, table: t, COLUMNS | jdbc, dataSource: a, table: u, COLUMNS
          true  | smtp, FROM, to: [b@example.com, c@example.com] | smtp, FROM, to: [c@example.com, b@example.com], size: 5
          false | smtp, FROM, to: [b@example.com] | smtp, FROM, to: [c@example.com]
          """)
  void aDestinationIsKnownByWhereItsEventsGo(boolean same, String one, String other) {
    List<String> addresses = declared(one).addresses();
    assertThat(addresses).hasSize(1);
    assertThat(addresses.equals(declared(other).addresses())).isEqualTo(same);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tls",
        "syslog, protocol: tls",
        "http, url: 'https://a'",
        "smtp, FROM, to: [b@example.com]"
      })
  void eachTlsFileIsDeclared(String type) {
    assertThat(declared(type + ", caFile: a, certificateFile: b, privateKeyFile: c").inputFiles())
        .containsExactly(Path.of("a"), Path.of("b"), Path.of("c"));
    assertThat(declared(type + ", keyStorePath: a, trustStorePath: b").inputFiles())
        .containsExactly(Path.of("a"), Path.of("b"));
  }
}
