package dev.sluice.appender.remote.internal.http;

import dev.sluice.spi.CheckContext;
import java.util.Map;

/** Notices a URL whose path does not go with the format. */
public final class UrlAdvice {
  /** The endings of the paths that take one format alone. */
  private static final Map<String, String> ENDINGS =
      Map.of("bulk", "/_bulk", "couchdb", "/_bulk_docs", "loki", "/loki/api/v1/push");

  private static final int OTLP_PORT = 4318;

  private UrlAdvice() {}

  /** The format is spelt as in a config. */
  public static void check(HttpUrl url, String format, boolean hasIndex, CheckContext context) {
    String path = url.uri().getRawPath().replaceFirst("/$", "");
    if (format.equals("bulk") && !hasIndex && path.equals("/_bulk")) {
      context.error("url", "names no index; write it like /logs/_bulk, or set \"index\"");
    } else if (format.equals("bulk") && !path.endsWith("/_bulk")) {
      context.warn("url", "should end in /_bulk");
    } else if (format.equals("couchdb") && !path.matches("/.+/_bulk_docs")) {
      context.warn("url", "should end in the database's name and /_bulk_docs");
    } else if (format.equals("otlp") && path.isEmpty() && url.port() == OTLP_PORT) {
      context.warn("url", "has no path, and a collector takes logs at /v1/logs");
    } else if (format.equals("loki") && path.isEmpty()) {
      context.warn("url", "has no path, and Loki takes logs at " + ENDINGS.get("loki"));
    } else if (format.equals("ndjson") || format.equals("json")) {
      ENDINGS.forEach(
          (other, ending) -> {
            if (path.endsWith(ending)) {
              suggest(other, context);
            }
          });
      if (path.equals("/v1/logs") && url.port() == OTLP_PORT) {
        suggest("otlp", context);
      }
    }
  }

  private static void suggest(String format, CheckContext context) {
    context.warn("url", "looks like one that needs \"format: " + format + "\"");
  }
}
