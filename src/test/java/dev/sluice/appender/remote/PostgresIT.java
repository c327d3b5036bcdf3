package dev.sluice.appender.remote;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;

class PostgresIT extends JdbcFixture {
  private EmbeddedPostgres server;
  private int port;

  @Override
  String url() {
    return "jdbc:postgresql://localhost:" + port + "/postgres?user=postgres";
  }

  @Override
  void startDatabase() throws IOException {
    server =
        EmbeddedPostgres.builder()
            .setDataDirectory(dir.resolve("data"))
            .setCleanDataDirectory(false)
            .setPort(port)
            .setServerConfig("synchronous_commit", "on")
            .start();
    port = server.getPort();
  }

  @Override
  void stopDatabase() throws IOException {
    server.close();
  }
}
