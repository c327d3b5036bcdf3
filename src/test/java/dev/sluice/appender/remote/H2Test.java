package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.spi.Status;
import java.sql.SQLException;
import java.util.Hashtable;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class H2Test extends JdbcFixture {
  private static volatile javax.sql.DataSource bound;
  private static final String DATABASE = "/mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1";
  private static org.h2.tools.Server server;
  private static int port;
  private static Relay relay;

  @BeforeAll
  static void startAll() throws SQLException {
    startDatabase();
    relay = new Relay(() -> port);
    query(urlAt(port), "CREATE SCHEMA app");
  }

  @AfterAll
  static void stopAll() throws SQLException {
    relay.close();
    query(urlAt(port), "DROP ALL OBJECTS");
    server.stop();
  }

  private static void startDatabase() throws SQLException {
    server = org.h2.tools.Server.createTcpServer("-tcpPort", "" + port, "-ifNotExists").start();
    port = server.getPort();
  }

  private static String urlAt(int port) {
    return "jdbc:h2:tcp://localhost:" + port + DATABASE;
  }

  @Override
  String url() {
    return urlAt(port);
  }

  @Override
  String relayedUrl() {
    return urlAt(relay.port()) + ";TIME ZONE=Asia/Kolkata";
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Test
  void noEventIsMissingAfterAnOutageAndARestart() throws Exception {
    assertNoEventIsMissing(() -> server.stop(), H2Test::startDatabase);
  }

  /** A naming service with one DataSource. */
  public static final class Naming implements javax.naming.spi.InitialContextFactory {
    @Override
    public javax.naming.Context getInitialContext(Hashtable<?, ?> environment) {
      return (javax.naming.Context)
          java.lang.reflect.Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {javax.naming.Context.class},
              (proxy, method, arguments) ->
                  method.getName().equals("lookup") && "jdbc/logs".equals(arguments[0])
                      ? bound
                      : null);
    }
  }

  @Test
  void aDataSourceIsFoundByName() throws SQLException {
    org.h2.jdbcx.JdbcDataSource source = new org.h2.jdbcx.JdbcDataSource();
    source.setURL(url());
    bound = source;
    System.setProperty(javax.naming.Context.INITIAL_CONTEXT_FACTORY, Naming.class.getName());
    try {
      startRemote(jdbc().replace("url: '" + relayedUrl() + "'", "dataSource: jdbc/logs"));
      log.info("pooled");
      stop();
    } finally {
      System.clearProperty(javax.naming.Context.INITIAL_CONTEXT_FACTORY);
    }
    assertThat(query("SELECT message FROM app.logs")).containsExactly("pooled");
  }

  @Test
  void aDriversMessageIsClearedOfThePassword() {
    List<Status> entries = new CopyOnWriteArrayList<>();
    Consumer<Status> listener = entries::add;
    Sluice.addStatusListener(listener);
    startRemote(jdbc().replace(relayedUrl(), "jdbc:h2:relative;PASSWORD=hunter2"));
    log.info("nowhere");
    eventually(
        () ->
            assertThat(entries.toString())
                .contains("implicitly relative")
                .doesNotContain("hunter2"));
    Sluice.removeStatusListener(listener);
  }
}
