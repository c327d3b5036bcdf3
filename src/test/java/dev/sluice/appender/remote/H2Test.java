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
import org.junit.jupiter.api.Test;

class H2Test extends JdbcFixture {
  private static volatile javax.sql.DataSource bound;
  private final String database = "mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1";
  private org.h2.tools.Server server;
  private int port;

  @Override
  String url() {
    return "jdbc:h2:tcp://localhost:" + port + "/" + database;
  }

  @Override
  void startDatabase() throws SQLException {
    server = org.h2.tools.Server.createTcpServer("-tcpPort", "" + port, "-ifNotExists").start();
    port = server.getPort();
  }

  @Override
  void stopDatabase() {
    server.stop();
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
      startRemote(jdbc().replace("url: '" + url() + "'", "dataSource: jdbc/logs"));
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
    startRemote(jdbc().replace(url(), "jdbc:h2:relative;PASSWORD=hunter2"));
    log.info("nowhere");
    eventually(
        () ->
            assertThat(entries.toString())
                .contains("implicitly relative")
                .doesNotContain("hunter2"));
    Sluice.removeStatusListener(listener);
  }
}
