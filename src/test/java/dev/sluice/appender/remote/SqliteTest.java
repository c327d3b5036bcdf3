package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** There is no way to cut, so the outage is a table that has gone. */
class SqliteTest extends JdbcFixture {
  private boolean away;

  @Override
  String url() {
    return "jdbc:sqlite:" + dir.resolve("logs.db") + "?journal_mode=WAL&synchronous=OFF";
  }

  @Override
  String relayedUrl() {
    return url();
  }

  @Override
  Relay relay() {
    return null;
  }

  @Override
  void beginOutage() throws SQLException {
    query("ALTER TABLE events RENAME TO away");
    away = true;
  }

  @Override
  void endOutage() throws SQLException {
    if (away) {
      query("ALTER TABLE away RENAME TO events");
      away = false;
    }
  }

  @Override
  void setSlow(boolean slow) {}

  @Override
  String schema() {
    return "main";
  }

  @Override
  String idType() {
    return "INTEGER PRIMARY KEY";
  }

  @Override
  String zonedTimeType() {
    return "TEXT";
  }

  @Override
  String uuidType() {
    return "TEXT";
  }

  @Override
  String epochMillisOf(String column) {
    return "CAST(round(unixepoch(" + column + ", 'subsec') * 1000) AS INTEGER)";
  }

  @Test
  void onlyAnIntegerColumnGetsMilliseconds() throws SQLException {
    create("times", "counted BIGINT, untyped");
    startRemote(
        into("times", "{name: counted, type: timestamp}, {name: untyped, type: timestamp}"));
    log.info("now");
    stop();
    assertThat(select("counted", "times")).containsExactly("" + clock.millis());
    assertThat(select("datetime(untyped)", "times")).containsExactly("2031-03-04 05:06:07");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ABORT", "FAIL", "ROLLBACK"})
  void noRowIsDoubledHoweverAConflictIsResolved(String resolution) throws SQLException {
    create("picky", "message TEXT");
    query(
        "CREATE TRIGGER refuse BEFORE INSERT ON picky WHEN NEW.message IN ('13', '150') BEGIN SELECT RAISE(%s, 'no'); END"
            .formatted(resolution));
    assertOnlyTwoRowsFail("picky");
  }

  @Test
  void eventsWaitForALock() throws Exception {
    try (Connection other = DriverManager.getConnection(url());
        java.sql.Statement statement = other.createStatement()) {
      statement.execute("BEGIN EXCLUSIVE");
      assertEventsWait(
          options() + ", timeout: 1s", "SQLITE_BUSY", () -> statement.execute("COMMIT"));
    }
    assertThat(stored()).hasSize(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e999999999", "NaN", "1,5"})
  void whatIsNoDecimalFailsItsEvent(String price) {
    startRemote(jdbc());
    MDC.put("price", price);
    log.info("costly");
    stop();
    assertAccounts("remote", 0, 0, 1);
  }
}
