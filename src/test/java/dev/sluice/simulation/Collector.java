package dev.sluice.simulation;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;

/**
 * An HTTP server on the loopback interface, behind a spool. It takes a request whole or answers
 * 503, so a spool has no reason to lose an event or to send one again.
 */
final class Collector implements Destination, AutoCloseable {
  private final Path spool;
  private final FaultScript faults;
  private final StringBuffer text = new StringBuffer();
  private final HttpServer server;

  /** Keeps out a late request of an earlier run that had the same port. */
  private final String path = "/" + UUID.randomUUID();

  Collector(Path spool, FaultScript faults) throws IOException {
    this.spool = spool;
    this.faults = faults;
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(path, this::answer);
    server.start();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
      boolean taken = !faults.isDown() && survivesFault((int) body.lines().count());
      if (taken) {
        text.append(body.endsWith("\n") ? body : body + "\n");
      }
      exchange.sendResponseHeaders(taken ? 200 : 503, -1);
    }
  }

  private boolean survivesFault(int events) {
    Fault fault = faults.meet(events).orElse(null);
    if (fault != null && fault.type() == Fault.Type.STALL) {
      Pause.millis(fault.millis());
      return true;
    }
    return fault == null;
  }

  @Override
  public Map<String, Object> address() {
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + path;
    // A request that times out is rightly sent again, so none may.
    return Map.of(
        "type",
        "http",
        "url",
        url,
        "timeout",
        "10m",
        "spool",
        Map.of("directory", spool.toString()));
  }

  @Override
  public long length() {
    return text.length();
  }

  @Override
  public String text() {
    return text.toString();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  @Override
  public String toString() {
    return spool.getFileName().toString();
  }
}
