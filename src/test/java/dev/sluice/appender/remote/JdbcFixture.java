package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.MDC;

/** What must hold on any database. It runs for all the tests of a class. */
abstract class JdbcFixture extends DeliveryContract {
  @RegisterExtension final OutageReasons outage = new OutageReasons();

  /** For the tests' own statements. */
  abstract String url();

  /** For the appender, through the relay. */
  abstract String relayedUrl();

  String schema() {
    return "app";
  }

  String idType() {
    return "INT GENERATED ALWAYS AS IDENTITY";
  }

  String plainTimeType() {
    return "TIMESTAMP";
  }

  String zonedTimeType() {
    return "TIMESTAMP WITH TIME ZONE";
  }

  String uuidType() {
    return "UUID";
  }

  String epochMillisOf(String column) {
    return "CAST(EXTRACT(EPOCH FROM " + column + ") * 1000 AS BIGINT)";
  }

  @BeforeEach
  void createTables() throws SQLException {
    create("events", "id " + idType() + ", message TEXT CHECK (message <> 'poison')");
    create(
        "logs",
        "id %s, logged %s, n BIGINT CHECK (n <> 13), price DECIMAL(9, 2), paid BOOLEAN, message VARCHAR(60)"
            .formatted(idType(), plainTimeType()));
  }

  void create(String table, String columns) throws SQLException {
    create(table, columns, "");
  }

  void create(String table, String columns, String more) throws SQLException {
    query("DROP TABLE IF EXISTS " + schema() + "." + table);
    query("CREATE TABLE %s.%s (%s) %s".formatted(schema(), table, columns, more));
  }

  String into(String table, String columns) {
    return "type: jdbc, url: '%s', schema: %s, table: %s, columns: [%s]"
        .formatted(relayedUrl(), schema(), table, columns);
  }

  String messagesInto(String table) {
    return into(table, "{name: message, pattern: '%m'}");
  }

  @Override
  String options() {
    return messagesInto("events");
  }

  @Override
  List<String> stored() throws SQLException {
    return select("message", "events ORDER BY id");
  }

  String jdbc() {
    return into(
        "logs",
        "{name: logged, type: timestamp}, {name: n, type: integer, pattern: '%X{n}'}, {name: price,"
            + " type: decimal, pattern: '%X{price}'}, {name: paid, type: boolean, pattern:"
            + " '%X{paid}'}, {name: message, pattern: '%m', maxLength: 60}");
  }

  List<String> select(String value, String from) throws SQLException {
    return query("SELECT " + value + " FROM " + schema() + "." + from);
  }

  List<String> query(String sql) throws SQLException {
    return query(url(), sql);
  }

  static List<String> query(String url, String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(url);
        java.sql.Statement statement = connection.createStatement()) {
      for (ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
          rows != null && rows.next(); ) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  /** Logs events that the database cannot take yet, and expects them all once it is mended. */
  void assertEventsWait(String options, String reason, Step mend) throws Exception {
    startRemote(options);
    logNumbers(0, 20);
    outage.await(reason);
    mend.run();
    eventually(() -> assertAccounts("remote", 20, 0, 0));
  }

  /** The table must refuse the messages 13 and 150. */
  void assertOnlyTwoRowsFail(String table) throws SQLException {
    startRemote(messagesInto(table));
    logNumbers(0, 200);
    eventually(() -> assertAccounts("remote", 198, 0, 2));
    assertThat(select("message", table))
        .hasSize(198)
        .doesNotHaveDuplicates()
        .doesNotContain("13", "150");
  }

  void assertNoEventIsMissing(Step stopDatabase, Step startDatabase) throws Exception {
    logThroughAnOutage(jdbc(), stopDatabase, startDatabase);
    assertNumbers(select("message", "logs ORDER BY id").stream(), EVENTS);
  }

  @Test
  void valuesAreTypedAndTextStaysText() throws SQLException {
    startRemote(jdbc());
    log.info("\0" + "x".repeat(100));
    MDC.setContextMap(Map.of("n", "7", "price", "1.5", "paid", "true"));
    log.info(HOSTILE);
    stop();
    assertThat(
            select(
                "message",
                "logs WHERE n = 7 AND price = 1.5 AND paid AND logged = '2031-03-04 05:06:07.089'"))
        .containsExactly(HOSTILE);
    assertThat(select("message", "logs WHERE n IS NULL AND price IS NULL AND paid IS NULL"))
        .containsExactly("\uFFFD" + "x".repeat(59));
  }

  @Test
  void booleansAreReadAsPeopleWriteThem() throws SQLException {
    List<String> yes = List.of("true", "YES", "On", "1", "t", " y ");
    List<String> no = List.of("False", "no", "OFF", "0", "F", "n");
    startRemote(jdbc());
    for (String word : Stream.of(yes, List.of("maybe", "2"), no).flatMap(List::stream).toList()) {
      MDC.put("paid", word);
      log.info(word);
    }
    stop();
    assertThat(select("message", "logs WHERE paid ORDER BY id")).isEqualTo(yes);
    assertThat(select("message", "logs WHERE NOT paid ORDER BY id")).isEqualTo(no);
    assertAccounts("remote", 12, 0, 2);
  }

  /** New York's clocks skip that hour, so it does not survive a way through local time. */
  @Test
  void timesAreInUtcWhateverTheZone() throws SQLException {
    create("times", "plain " + plainTimeType() + ", zoned " + zonedTimeType());
    clock.set("2031-03-09T02:30:00.089Z");
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try {
      startRemote(into("times", "{name: plain, type: timestamp}, {name: zoned, type: timestamp}"));
      log.info("now");
      stop();
    } finally {
      TimeZone.setDefault(before);
    }
    assertThat(select(epochMillisOf("zoned"), "times WHERE plain = '2031-03-09 02:30:00.089'"))
        .containsExactly("" + clock.millis());
  }

  @Test
  void literalsAndIdsFillColumns() throws SQLException {
    create("more", "origin VARCHAR(9), id %s, given %1$s, message TEXT".formatted(uuidType()));
    String given = "123e4567-e89b-12d3-a456-426614174000";
    startRemote(
        into(
            "more",
            "{name: origin, literal: \"UPPER('shop')\"}, {name: id, type: uuid}, {name: given,"
                + " type: uuid, pattern: '%X{id}'}, {name: message, pattern: '%m'}"));
    log.info("without");
    MDC.put("id", given);
    log.info("with");
    stop();
    assertThat(select("id", "more WHERE origin = 'SHOP'")).hasSize(2).doesNotHaveDuplicates();
    assertThat(select("given", "more ORDER BY message")).containsExactly(given, null);
  }

  @Test
  void aRejectedRowFailsAlone() throws SQLException {
    startRemote(jdbc());
    for (int n = 0; n < 200; n++) {
      MDC.put("n", n == 150 ? "many" : "" + n);
      log.info("row");
    }
    stop();
    assertThat(select("n", "logs")).hasSize(198).doesNotHaveDuplicates();
    assertAccounts("remote", 198, 0, 2);
  }

  @Test
  void eventsWaitForAMissingTable() throws Exception {
    query("DROP TABLE IF EXISTS " + schema() + ".late");
    assertEventsWait(messagesInto("late"), "late", () -> create("late", "message TEXT"));
  }

  @Test
  void eventsWaitForAMissingColumn() throws Exception {
    create("narrow", "other INT");
    assertEventsWait(
        messagesInto("narrow"),
        "column",
        () -> query("ALTER TABLE " + schema() + ".narrow ADD COLUMN message TEXT"));
  }
}
