package dev.sluice.appender.remote.internal.http;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The environment variables of OpenTelemetry's exporters. As with its Java agent, a system property
 * such as {@code otel.service.name} goes before the variable.
 */
public final class OtelVariables {
  private OtelVariables() {}

  /** The URL for logs; empty if no variable gives one. */
  public static String endpoint() {
    String own = get("OTEL_EXPORTER_OTLP_LOGS_ENDPOINT");
    String base = get("OTEL_EXPORTER_OTLP_ENDPOINT");
    return !own.isEmpty() || base.isEmpty() ? own : base.replaceFirst("/?(?=\\?|$)", "/v1/logs");
  }

  /** Whether the endpoint is said to speak gRPC. */
  public static boolean asksForGrpc() {
    return forLogs("PROTOCOL").equals("grpc");
  }

  /**
   * The headers for a URL. They may hold a key, so they go to no server but the endpoint's, if
   * there is one.
   */
  public static Map<String, String> headersFor(HttpUrl url) {
    HttpUrl own = HttpUrl.parse(endpoint());
    return endpoint().isEmpty() || (own != null && own.host().equalsIgnoreCase(url.host()))
        ? headers()
        : Map.of();
  }

  public static Map<String, String> headers() {
    return pairs(forLogs("HEADERS"));
  }

  /** The resource's attributes, under those of the config. */
  public static Map<String, String> resource(Map<String, String> given) {
    Map<String, String> all = pairs(get("OTEL_RESOURCE_ATTRIBUTES"));
    String service = get("OTEL_SERVICE_NAME");
    if (!service.isEmpty()) {
      all.put("service.name", service);
    }
    all.putAll(given);
    return all;
  }

  private static String forLogs(String setting) {
    String own = get("OTEL_EXPORTER_OTLP_LOGS_" + setting);
    return own.isEmpty() ? get("OTEL_EXPORTER_OTLP_" + setting) : own;
  }

  private static String get(String variable) {
    String property = System.getProperty(variable.toLowerCase(Locale.ROOT).replace('_', '.'), "");
    return (property.isBlank() ? requireNonNullElse(System.getenv(variable), "") : property)
        .strip();
  }

  /** Reads {@code a=1,b=2}, whose values are percent-encoded. */
  private static Map<String, String> pairs(String list) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : list.split(",", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2 && !parts[0].isBlank()) {
        pairs.put(parts[0].strip(), HttpUrl.decode(parts[1].strip()));
      }
    }
    return pairs;
  }
}
