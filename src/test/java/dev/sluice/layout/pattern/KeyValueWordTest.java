package dev.sluice.layout.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class KeyValueWordTest extends LoggingFixture {
  private void logOrder(Object order) {
    log.atInfo().addKeyValue("other", 0).addKeyValue("order", order).log("placed");
  }

  @Test
  void itWritesOneValueOrTheDefault() {
    startFile("logFormat: '%p %3kv{order:-none} %prefix(%kv{other}){}%n'");
    logOrder(7);
    logOrder(List.of(1, 2));
    logOrder(null);
    log.atInfo().addKeyValue("order", "first").addKeyValue("order", "second").log("");
    log.info("");
    assertThat(output().lines())
        .containsExactly(
            "INFO   7 other=0",
            "INFO [1, 2] other=0",
            "INFO none other=0",
            "INFO first other=",
            "INFO none other=");
  }

  @Test
  void itIsMaskedAndEscaped() {
    start(
        "masks: [emails, {keys: [other]}]\nappenders: ["
            + file("out", "layout: {type: pattern, pattern: '%kv{order} %kv{other}', escape: true}")
            + "]");
    logOrder("of\nann@example.com");
    assertThat(output()).isEqualTo("of\\n*** ***");
  }

  @Test
  void itFillsFieldsAndTheColumnsOfAPage() {
    start(
        "appenders: ["
            + file("out", "layout: {type: json, fields: {ref: 'no. %kv{order}'}}")
            + ", "
            + file("page", "layout: {type: html, columns: {Order: '%kv{order}'}}")
            + "]");
    logOrder("<7>");
    assertThat(output()).contains("\"ref\":\"no. <7>\"");
    assertThat(text("page.log")).contains("<td>&lt;7&gt;</td>");
  }

  @Test
  void itFillsAColumnOfATable() throws SQLException {
    String url = "jdbc:h2:mem:keyValues";
    try (Connection connection = DriverManager.getConnection(url)) {
      connection.createStatement().execute("CREATE TABLE logs (n INT)");
      start(
          "appenders: [{type: jdbc, url: '"
              + url
              + "', table: logs, columns: [{name: n, type: integer, pattern: '%kv{order}'}]}]");
      logOrder(7);
      stop();
      ResultSet rows = connection.createStatement().executeQuery("SELECT n FROM logs");
      assertThat(rows.next()).isTrue();
      assertThat(rows.getInt(1)).isEqualTo(7);
    }
  }

  @Test
  void itFillsALabel() throws IOException {
    List<String> bodies = new CopyOnWriteArrayList<>();
    HttpServer loki = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    loki.createContext(
        "/",
        exchange -> {
          bodies.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    loki.start();
    try {
      start(
          "level: 'OFF'\nloggers: {com.example: INFO}\nappenders: [{type: http, format: loki,"
              + " url: 'http://127.0.0.1:"
              + loki.getAddress().getPort()
              + "/', labels: {order: '%kv{order}'}}]");
      logOrder(7);
      stop();
    } finally {
      loki.stop(0);
    }
    assertThat(bodies).singleElement().asString().contains("\"stream\":{\"order\":\"7\"}");
  }

  /** Kafka's {@code key} is compiled in this way. */
  @Test
  void itMakesAKey() {
    List<String> keys = new CopyOnWriteArrayList<>();
    startAppender(
        context -> {
          Function<LogEvent, String> key = context.pattern("%kv{order}");
          context.require(Need.EVENT);
          return batch -> batch.forEach(index -> keys.add(key.apply(batch.event(index))));
        },
        Map.of());
    logOrder(7);
    logOrder(8);
    stop();
    assertThat(keys).containsExactly("7", "8");
  }
}
