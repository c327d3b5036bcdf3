package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.MariaDbServer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

@Tag("system")
class MariaDbIT extends JdbcFixture {
  private static MariaDbServer server;
  private static Relay relay;

  @BeforeAll
  static void startAll(@TempDir Path home) throws Exception {
    server = new MariaDbServer(home);
    relay = new Relay(server::port);
    query(urlAt(server.port()), "CREATE SCHEMA app");
  }

  @AfterAll
  static void stopAll() {
    relay.close();
    server.close();
  }

  private static String urlAt(int port) {
    return "jdbc:mariadb://127.0.0.1:" + port + "/?user=shop";
  }

  @Override
  String url() {
    return urlAt(server.port());
  }

  @Override
  String relayedUrl() {
    return urlAt(relay.port());
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Override
  String idType() {
    return "INT AUTO_INCREMENT PRIMARY KEY";
  }

  @Override
  String plainTimeType() {
    return "DATETIME(3)";
  }

  @Override
  String zonedTimeType() {
    return "TIMESTAMP(3)";
  }

  @Override
  String epochMillisOf(String column) {
    return "CAST(UNIX_TIMESTAMP(" + column + ") * 1000 AS SIGNED)";
  }

  @ParameterizedTest
  @ValueSource(strings = {"InnoDB", "MyISAM", "MEMORY"})
  void noRowIsDoubledWhateverTheEngine(String engine) throws SQLException {
    create(
        "picky", "message VARCHAR(9) CHECK (message NOT IN ('13', '150'))", "ENGINE = " + engine);
    assertOnlyTwoRowsFail("picky");
  }

  @Test
  void aValueThatDoesNotSuitItsColumnFailsAlone() throws SQLException {
    create("suited", "message TEXT CHARACTER SET latin1, kind ENUM('a', 'b')");
    startRemote(
        into("suited", "{name: message, pattern: '%m'}, {name: kind, pattern: '%X{kind:-a}'}"));
    log.info("😀");
    MDC.put("kind", "c");
    log.info("of no kind");
    MDC.clear();
    log.info("x".repeat(70_000));
    logNumbers(0, 5);
    eventually(() -> assertAccounts("remote", 5, 0, 3));
  }

  @Test
  void aRowOverThePacketLimitFailsAlone() throws SQLException {
    create("wide", "message LONGTEXT");
    startRemote(messagesInto("wide").replace(relayedUrl(), url()) + ", maxEventSize: 8MiB");
    log.info("x".repeat(6_000_000));
    logNumbers(0, 5);
    eventually(() -> assertAccounts("remote", 5, 0, 1));
  }

  @Test
  void eventsWaitForAMissingPartition() throws Exception {
    create(
        "parted",
        "message INT",
        "PARTITION BY RANGE (message) (PARTITION old VALUES LESS THAN (0))");
    assertEventsWait(
        messagesInto("parted"),
        "no partition",
        () ->
            query(
                "ALTER TABLE app.parted ADD PARTITION (PARTITION rest VALUES LESS THAN MAXVALUE)"));
  }

  @Test
  void eventsWaitForALock() throws Exception {
    try (Connection other = DriverManager.getConnection(url());
        java.sql.Statement statement = other.createStatement()) {
      statement.execute("LOCK TABLES app.events READ");
      assertEventsWait(
          options() + ", properties: {sessionVariables: lock_wait_timeout=0}",
          "Lock wait timeout",
          () -> statement.execute("UNLOCK TABLES"));
    }
  }

  /** The driver logs a warning for each error that the server sends. */
  @Test
  void theDriversOwnEventsStayOut() throws SQLException {
    start("level: WARN\nappenders: [{name: remote, " + options() + "}]");
    log.warn("poison");
    log.warn("next");
    eventually(() -> assertAccounts("remote", 1, 0, 1));
    assertThat(stored()).containsExactly("next");
  }
}
