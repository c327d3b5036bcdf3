package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresIT extends JdbcFixture {
  @TempDir static Path data;
  private static EmbeddedPostgres server;
  private static int port;
  private static Relay relay;

  @BeforeAll
  static void startAll() throws Exception {
    startDatabase();
    relay = new Relay(() -> port);
    query(urlAt(port), "CREATE SCHEMA app");
  }

  @AfterAll
  static void stopAll() throws IOException {
    relay.close();
    server.close();
  }

  private static void startDatabase() throws IOException {
    server =
        EmbeddedPostgres.builder()
            .setDataDirectory(data.resolve("data"))
            .setCleanDataDirectory(false)
            .setPort(port)
            .setServerConfig("synchronous_commit", "on")
            .start();
    port = server.getPort();
  }

  private static String urlAt(int port) {
    return "jdbc:postgresql://localhost:" + port + "/postgres?user=postgres";
  }

  @Override
  String url() {
    return urlAt(port);
  }

  @Override
  String relayedUrl() {
    return urlAt(relay.port());
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Test
  void noEventIsMissingAfterAnOutageAndARestart() throws Exception {
    assertNoEventIsMissing(() -> server.close(), PostgresIT::startDatabase);
  }

  @Test
  void eventsWaitForAMissingPartition() throws Exception {
    create("parted", "message TEXT", "PARTITION BY LIST (message)");
    assertEventsWait(
        messagesInto("parted"),
        "no partition",
        () -> query("CREATE TABLE app.rest PARTITION OF app.parted DEFAULT"));
  }

  @Test
  void propertiesReachTheDriverAndLiteralsTheDatabase() throws SQLException {
    create("counted", "n BIGINT, client TEXT, message TEXT");
    query("CREATE SEQUENCE app.numbers START 41");
    startRemote(
        into(
                "counted",
                "{name: n, literal: \"nextval('app.numbers')\"}, {name: client, literal:"
                    + " \"current_setting('application_name')\"}, {name: message, pattern: '%m'}")
            + ", properties: {ApplicationName: till}");
    logNumbers(0, 2);
    stop();
    assertThat(select("concat_ws(' ', n, client, message)", "counted ORDER BY n"))
        .containsExactly("41 till 0", "42 till 1");
  }

  @Test
  void aRowWithAStateThatNoListHasFailsInTheEnd() throws SQLException {
    createWithTrigger("odd", "IF NEW.message = '3' THEN RAISE SQLSTATE 'ZZ999'; END IF;");
    startRemote(messagesInto("odd"));
    logNumbers(0, 10);
    eventually(() -> assertAccounts("remote", 9, 0, 1));
    assertThat(select("message", "odd")).hasSize(9).doesNotHaveDuplicates();
  }

  /** All the rows take longer than one statement may. */
  @Test
  void aSlowTableGetsEachEventOnce() throws SQLException {
    createWithTrigger("slow", "PERFORM pg_sleep(0.01);");
    startRemote(messagesInto("slow") + ", timeout: 1s");
    logNumbers(0, 150);
    eventually(() -> assertAccounts("remote", 150, 0, 0));
    assertThat(select("message", "slow")).hasSize(150);
  }

  private void createWithTrigger(String table, String body) throws SQLException {
    create(table, "message TEXT");
    query(
        """
        CREATE FUNCTION app.%s() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN %s RETURN NEW; END $$;
        CREATE TRIGGER each BEFORE INSERT ON app.%1$s FOR EACH ROW EXECUTE FUNCTION app.%1$s()
        """
            .formatted(table, body));
  }
}
