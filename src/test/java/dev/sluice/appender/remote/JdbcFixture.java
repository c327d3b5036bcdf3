package dev.sluice.appender.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

/** What must hold on any database. */
abstract class JdbcFixture extends RemoteFixture {
  abstract String url();

  abstract void startDatabase() throws Exception;

  abstract void stopDatabase() throws Exception;

  @BeforeEach
  void createTable() throws Exception {
    startDatabase();
    query("CREATE SCHEMA app");
    query(
        "CREATE TABLE app.logs (id INT GENERATED ALWAYS AS IDENTITY, logged TIMESTAMP, n BIGINT"
            + " CHECK (n <> 13), price DECIMAL(9, 2), paid BOOLEAN, message VARCHAR(60))");
  }

  @AfterEach
  void stopAll() throws Exception {
    stop();
    stopDatabase();
  }

  String jdbc() {
    return "type: jdbc, url: '"
        + url()
        + "', schema: app, table: logs, columns: [{name: logged, type: timestamp}, {name: n, type:"
        + " integer, pattern: '%X{n}'}, {name: price, type: decimal, pattern: '%X{price}'}, {name:"
        + " paid, type: boolean, pattern: '%X{paid}'}, {name: message, pattern: '%m', maxLength:"
        + " 60}]";
  }

  List<String> query(String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(url());
        java.sql.Statement statement = connection.createStatement()) {
      for (ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
          rows != null && rows.next(); ) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  @Test
  void valuesAreTypedAndTextStaysText() throws SQLException {
    startRemote(jdbc());
    log.info("\0" + "x".repeat(100));
    MDC.setContextMap(Map.of("n", "7", "price", "1.5", "paid", "true"));
    log.info(HOSTILE);
    stop();
    assertThat(
            query(
                "SELECT message FROM app.logs WHERE n = 7 AND price = 1.5 AND paid AND logged ="
                    + " TIMESTAMP '2031-03-04 05:06:07.089'"))
        .containsExactly(HOSTILE);
    assertThat(query("SELECT message FROM app.logs WHERE n IS NULL AND paid IS NULL"))
        .containsExactly("\uFFFD" + "x".repeat(59));
  }

  @Test
  void aRejectedRowFailsAlone() throws SQLException {
    startRemote(jdbc());
    for (int n = 0; n < 200; n++) {
      MDC.put("n", n == 150 ? "many" : "" + n);
      log.info("row");
    }
    stop();
    assertThat(query("SELECT n FROM app.logs")).hasSize(198).doesNotHaveDuplicates();
    assertAccounts("remote", 198, 0, 2);
  }

  @Test
  void noEventIsMissingAfterAnOutageAndARestart() throws Exception {
    logThroughAnOutage(jdbc(), this::stopDatabase, this::startDatabase);
    assertNumbers(query("SELECT message FROM app.logs ORDER BY id").stream(), EVENTS);
  }
}
