package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These configs are only checked, never started. */
class DatabaseConfigTest extends RemoteFixture {
  private static String block(String options) {
    return "appenders: [{%s}]"
        .formatted(
            options
                .replace("JDBC", "type: jdbc, url: 'jdbc:h2:mem:', table: t")
                .replace("MONGO", "type: mongodb, collection: c")
                .replace(
                    "JPA", "type: jpa, persistenceUnit: u, entity: " + LogEntry.class.getName())
                .replace(
                    "CQL",
                    "type: cassandra, keyspace: k, table: t, columns: [{name: id, type: uuid}]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          JDBC, columns: [{name: m, literal: "1", pattern: "%m"}]          | choose one
          JDBC, columns: [{name: m, literal: "1"}]                         | all literal
          JDBC, columns: [{name: m, type: integer}]                        | is required
          JDBC, columns: [{name: "m; --", pattern: "%m"}]                  | plain SQL name
          type: jdbc, dataSource: d, table: t, properties: {password: hunter2}, columns: [{name: m, type: uuid}] | has its own
          MONGO, url: "mongodb://u:hunter2@db"                             | names none
          MONGO, url: "mongodb://u:a@hunter2@db/logs"                      | percent-encoded
          MONGO, url: "mongodb://u:a/hunter2@db/logs"                      | percent-encoded
          MONGO, url: "mongodb://u:a:hunter2@db/logs"                      | percent-encoded
          MONGO, url: "mongodb://db/logs?w=0"                              | no server has seen
          MONGO, url: "mongodb://db", database: a.b                        | without dots
          MONGO, url: "mongodb://db/logs", caFile: ca.pem                  | tls=true
          MONGO, url: "mongodb://db/logs?tls=true", supportedProtocols: [a] | what the JVM does
          JPA, attributes: [{name: mesage, pattern: "%m"}]                 | did you mean "message"
          JPA, attributes: [{name: logged, pattern: "%d"}]                 | cannot fill
          JPA, attributes: [{name: message, pattern: "%m"}]                | org.hibernate.orm:hibernate-core
          type: jpa, persistenceUnit: u, entity: a.B, attributes: [{name: m, type: uuid}] | no such class
          CQL, contactPoints: ["db:70000"]                                 | host:port
          CQL, contactPoints: [db], password: hunter2                      | or neither
          CQL, contactPoints: [db], caFile: ca.pem                         | tls: true
          CQL, contactPoints: [db], consistencyLevel: SERIAL               | quorum
          """)
  void aMistakeIsNamedAndNoSecretShows(String options, String hint) {
    assertThat(report(block(options))).containsIgnoringCase(hint).doesNotContain("hunter2");
  }

  @Test
  void aCassandraTableWithoutAnIdGetsAWarning() {
    assertThat(config(block("CQL, contactPoints: [db]")).warnings()).isEmpty();
    assertThat(
            config(block("CQL, contactPoints: [db]").replace("uuid", "timestamp"))
                .warnings()
                .toString())
        .contains("overwrite each other");
  }

  @Test
  void aMissingLibraryIsNamed() throws Exception {
    Files.writeString(
        dir.resolve("app.yml"),
        """
        logging:
          appenders:
            - {type: mongodb, url: "mongodb://db/logs", collection: c}
            - {type: jpa, persistenceUnit: u, entity: a.B, attributes: [{name: m, type: uuid}]}
            - {type: cassandra, contactPoints: [db], keyspace: k, table: t, columns: [{name: id, type: uuid}]}
        """);
    String classPath =
        ChildJvm.classPath(
            jar -> !jar.matches("(logback|mongodb|bson|java-driver|jakarta.persistence).*"));
    List<String> arguments = List.of("-cp", classPath, "dev.sluice.cli.Main", "check", "app.yml");
    try (ChildJvm check = new ChildJvm(dir, builder -> {}, arguments)) {
      assertThat(check.exitCode()).isOne();
      assertThat(check.stdout() + check.stderr())
          .contains(
              "org.mongodb:mongodb-driver-sync",
              "jakarta.persistence:jakarta.persistence-api",
              "org.apache.cassandra:java-driver-core");
    }
  }
}
