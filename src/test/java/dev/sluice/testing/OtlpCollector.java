package dev.sluice.testing;

import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.ResourceLogs;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPInputStream;

/** Takes logs over OTLP, and reads them with the official classes. */
public final class OtlpCollector implements AutoCloseable {
  private final HttpServer server;
  private final List<ResourceLogs> received = new CopyOnWriteArrayList<>();
  private volatile boolean available = true;

  public OtlpCollector() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/v1/logs",
        exchange -> {
          boolean takes = available;
          boolean gzip = "gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"));
          try (InputStream body =
              gzip ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody()) {
            ExportLogsServiceRequest request = ExportLogsServiceRequest.parseFrom(body);
            if (takes) {
              received.addAll(request.getResourceLogsList());
            }
          }
          exchange.sendResponseHeaders(takes ? 200 : 503, -1);
          exchange.close();
        });
    server.start();
  }

  /** Its URL, without a path. */
  public String endpoint() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public void setAvailable(boolean available) {
    this.available = available;
  }

  public List<String> serviceNames() {
    return received.stream()
        .flatMap(logs -> logs.getResource().getAttributesList().stream())
        .filter(attribute -> attribute.getKey().equals("service.name"))
        .map(attribute -> attribute.getValue().getStringValue())
        .distinct()
        .toList();
  }

  public List<LogRecord> records() {
    return received.stream()
        .flatMap(logs -> logs.getScopeLogsList().stream())
        .flatMap(scope -> scope.getLogRecordsList().stream())
        .toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
