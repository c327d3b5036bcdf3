package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoteConfigTest extends RemoteFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              type: tcp, port: 70000                                                        | 65535
              type: tcp, spool: {directory: s, maxSize: 1KiB}                               | at least 1MiB
              type: udp, host: "collector:514"                                              | its own option
          type: http, url: "http://u:a/hunter2@collector/"                              | percent-encoded
          type: http, url: "http://u:a hunter2@collector/"                              | percent-encoded
          type: http, url: "http://u:a@hunter2@collector/"                              | percent-encoded
          type: http, url: "u:hunter2@collector/"                                       | https://host
          type: syslog, facility: LOCAL9                                                | local
              type: syslog, caFile: ca.pem                                                  | protocol: tls
              type: tls, keyStorePassword: hunter2, certificateFile: c.pem                  | privateKeyFile
              type: http, url: "htp://user:hunter2@collector/"                              | https://host
              type: http, url: "http://collector/?token=hunter2", headers: {Host: hunter2}  | the client's own
              type: http, url: "http://collector/", format: loki, labels: {a.b: c}          | label's name
              type: kafka, topic: t, bootstrapServers: ["b:1"], properties: {acks: most}    | acks
              type: jdbc, url: "jdbc:none://db?password=hunter2", table: t, columns: [{name: m, pattern: "%m"}] | no JDBC driver
              type: jdbc, dataSource: "ldap://x/y", table: t, columns: [{name: m, pattern: "%m"}] | local name
              type: jdbc, url: "jdbc:h2:mem:", table: "t; --", columns: [{name: m}]         | plain SQL name
              type: smtp, from: nobody, to: [a@example.com], user: u, password: hunter2     | no mail address
          """)
  void aMistakeIsNamedAndNoSecretShows(String options, String hint) {
    assertThat(report("appenders: [{" + options + "}]"))
        .containsIgnoringCase(hint)
        .doesNotContain("hunter2");
  }

  @Test
  void twoAppendersCannotShareASpool() {
    assertThat(report("appenders: [{type: tcp, " + SPOOL + "}, {type: udp, " + SPOOL + "}]"))
        .contains("spool");
  }

  @Test
  void explainShowsNoSecret() throws Exception {
    Files.writeString(
        dir.resolve("app.yml"),
        """
        logging:
          appenders:
            - {type: http, url: "https://u:hunter2@collector/hunter2?key=hunter2", headers: {Authorization: hunter2}}
            - {type: jdbc, url: "jdbc:h2:mem:x;PASSWORD=hunter2", table: logs, columns: [{name: m, pattern: "%m"}]}
            - {type: kafka, topic: logs, bootstrapServers: ["b:1"], properties: {sasl.jaas.config: hunter2}}
            - {type: smtp, from: a@example.com, to: [b@example.com], user: u, password: hunter2}
        """);
    assertThat(
            ChildJvm.start(dir, dev.sluice.cli.Main.class, "explain", "app.yml").succeed().stdout())
        .contains("https://collector", "inserts into logs")
        .doesNotContain("hunter2");
  }
}
