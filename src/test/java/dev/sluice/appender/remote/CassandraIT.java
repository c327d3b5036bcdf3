package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.config.DriverConfigLoader;
import com.datastax.oss.driver.api.core.config.OptionsMap;
import com.datastax.oss.driver.api.core.config.TypedDriverOption;
import com.datastax.oss.driver.api.core.cql.Row;
import com.datastax.oss.driver.api.core.uuid.Uuids;
import dev.sluice.testing.CassandraNode;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

@Tag("system")
class CassandraIT extends DeliveryContract {
  private static final String ID_AND_MESSAGE =
      "{name: id, type: uuid}, {name: message, pattern: '%m'}";

  private static Identity identity;
  private static CassandraNode node;
  private static CqlSession session;
  private static Relay relay;

  @RegisterExtension final OutageReasons outage = new OutageReasons();

  @BeforeAll
  static void startAll(@TempDir Path home) throws Exception {
    identity = Identity.create(home);
    node = new CassandraNode(home, identity.store(), Identity.PASSWORD);
    relay = new Relay(node::port);
    OptionsMap options = OptionsMap.driverDefaults();
    options.put(TypedDriverOption.REQUEST_TIMEOUT, Duration.ofSeconds(30));
    options.put(TypedDriverOption.METADATA_SCHEMA_ENABLED, false);
    session =
        CqlSession.builder()
            .withConfigLoader(DriverConfigLoader.fromMap(options))
            .addContactPoint(new InetSocketAddress("127.0.0.1", node.port()))
            .withLocalDatacenter("datacenter1")
            .withAuthCredentials("cassandra", "cassandra")
            .build();
    session.execute(
        "CREATE KEYSPACE app WITH replication = {'class': 'SimpleStrategy', 'replication_factor':"
            + " 1}");
    session.execute(
        "CREATE TABLE app.events (day date, id timeuuid, message text, PRIMARY KEY (day, id))");
    session.execute("CREATE ROLE shop WITH PASSWORD = 'hunter2' AND LOGIN = true");
  }

  @AfterAll
  static void stopAll() {
    try (CassandraNode stopping = node) {
      relay.close();
      session.closeAsync();
    }
  }

  private static String into(String table, String columns) {
    return "type: cassandra, contactPoints: ['localhost:%d'], user: shop, password: hunter2, keyspace: app, table: %s, columns: [%s]"
        .formatted(relay.port(), table, columns);
  }

  @Override
  String options() {
    return into("events", "{name: day, type: timestamp}, " + ID_AND_MESSAGE);
  }

  @Override
  List<String> stored() {
    return session.execute("SELECT message FROM app.events").map(row -> row.getString(0)).all();
  }

  @Override
  Relay relay() {
    return relay;
  }

  /** Rows are sorted by their ids, and the tests' clock stands still. */
  @Override
  boolean keepsOrder() {
    return false;
  }

  /** A row may fill half a segment of the commit log. */
  @Override
  String poison() {
    return "x".repeat(1_200_000);
  }

  @Test
  void valuesAreConvertedToTheTablesTypes() {
    session.execute(
        "CREATE TABLE app.typed (day date, id timeuuid, logged timestamp, n int, price decimal,"
            + " paid boolean, origin text, message text, PRIMARY KEY (day, id))");
    startRemote(
        into(
                "typed",
                "{name: day, type: timestamp}, {name: logged, type: timestamp}, {name: origin,"
                    + " literal: \"'shop'\"}, {name: n, type: integer, pattern: '%X{n}'}, {name:"
                    + " price, type: decimal, pattern: '%X{price}'}, {name: paid, type: boolean,"
                    + " pattern: '%X{paid}'}, "
                    + ID_AND_MESSAGE)
            + ", localDatacenter: datacenter1, consistencyLevel: LOCAL_QUORUM");
    log.info("without");
    MDC.put("n", "3000000000");
    log.info("beyond an int");
    MDC.setContextMap(Map.of("n", "7", "price", "1.5", "paid", "on"));
    log.info("with");
    eventually(() -> assertAccounts("remote", 2, 0, 1));
    List<Row> rows =
        session
            .execute("SELECT id, day, logged, n, price, paid, origin, message FROM app.typed")
            .all();
    LocalDate day = LocalDate.of(2031, 3, 4);
    assertThat(rows)
        .map(row -> IntStream.range(1, 8).mapToObj(row::getObject).toList())
        .containsExactly(
            Arrays.asList(day, clock.instant(), null, null, null, "shop", "without"),
            Arrays.asList(day, clock.instant(), 7, new BigDecimal("1.5"), true, "shop", "with"));
    assertThat(Uuids.unixTimestamp(rows.get(0).getUuid("id"))).isEqualTo(clock.millis());
  }

  @Test
  void eventsThatAreSentAgainAreStoredOnce() throws Exception {
    beginOutage();
    startRemote(options() + ", " + SPOOL);
    IntStream.range(0, 10).forEach(n -> log.info("again"));
    stop();
    endOutage();
    for (String spool : SpoolCopies.of(dir)) {
      startRemote(options() + ", " + spool);
      eventually(() -> assertAccounts("remote", 10, 0, 0));
      stop();
    }
    assertThat(stored()).filteredOn("again"::equals).hasSize(10);
  }

  @Test
  void eventsWaitForATableThatHasGone() {
    String create = "CREATE TABLE app.fleeting (id uuid PRIMARY KEY, message text)";
    session.execute(create);
    startRemote(into("fleeting", ID_AND_MESSAGE));
    log.info("before");
    eventually(() -> assertAccounts("remote", 1, 0, 0));
    session.execute("DROP TABLE app.fleeting");
    logNumbers(0, 10);
    outage.await("fleeting");
    session.execute(create);
    eventually(() -> assertAccounts("remote", 11, 0, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          password: hunter2 | password: hunter23                        | password are incorrect
          user: shop        | user: shop, consistencyLevel: TWO         | Not enough replicas
          type: timestamp   | type: boolean, pattern: 'on'              | the column day is a date
          ['localhost:      | ['127.0.0.1:                              | subject alternative name
          """)
  void eventsWaitWhileTheConfigDoesNotSuitTheCluster(String right, String wrong, String reason) {
    startRemote(withTls().replace(right, wrong) + ", " + SPOOL);
    log.info("waits");
    outage.await(reason);
    assertThat(count("remote", "written") + count("remote", "failed")).isZero();
  }

  @Test
  void overTlsTheDriversOwnEventsStayOutAndItsThreadsEnd() {
    start(
        "level: 'OFF'\n"
            + "loggers: {com.example: INFO, com.datastax.oss.driver.internal.core.pool: DEBUG}\n"
            + "appenders: [{name: remote, "
            + withTls()
            + "}]");
    log.info("in private");
    eventually(() -> assertAccounts("remote", 1, 0, 0));
    stop();
    assertThat(stored()).contains("in private");
    eventually(
        () ->
            assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("sluice-remote")));
  }

  private String withTls() {
    return options() + ", tls: true, caFile: " + identity.certificate();
  }
}
