package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.http.BulkBody;
import dev.sluice.appender.remote.internal.http.CouchDbBody;
import dev.sluice.appender.remote.internal.http.HttpBody;
import dev.sluice.appender.remote.internal.http.HttpEndpoint;
import dev.sluice.appender.remote.internal.http.HttpSender;
import dev.sluice.appender.remote.internal.http.HttpUrl;
import dev.sluice.appender.remote.internal.http.JsonBody;
import dev.sluice.appender.remote.internal.http.LokiBody;
import dev.sluice.appender.remote.internal.http.OtelVariables;
import dev.sluice.appender.remote.internal.http.OtlpBody;
import dev.sluice.appender.remote.internal.http.TextBody;
import dev.sluice.appender.remote.internal.http.UrlAdvice;
import dev.sluice.config.TlsOptions;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Level;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code http} appender. */
@JsonTypeName("http")
@JsonClassDescription(
    "Sends batches of events over HTTP/1.1, through the JVM's proxy if it has one. Its layout is"
        + " `json` unless set; with `bulk` it is `ecs`, and with `text` the default pattern.")
public final class HttpAppenderFactory extends RemoteOptions {
  /** Half of what nginx takes by default, which leaves room for what a format adds. */
  private static final int MAX_BATCH_BYTES = 512 * 1024;

  private static final int USUAL_BATCH_SIZE = 1000;

  enum Format {
    NDJSON,
    JSON,
    TEXT,
    OTLP,
    LOKI,
    BULK,
    COUCHDB
  }

  enum Method {
    POST,
    PUT,
    PATCH
  }

  @JsonProperty
  @JsonPropertyDescription(
      "The whole URL, with its path. A user and password in it become basic authentication."
          + " Required, but `otlp` falls back on `OTEL_EXPORTER_OTLP_LOGS_ENDPOINT`, and then on"
          + " `OTEL_EXPORTER_OTLP_ENDPOINT` with `/v1/logs`.")
  private @Nullable String url;

  @JsonProperty
  @JsonPropertyDescription("The requests' method.")
  private Method method = Method.POST;

  @JsonProperty
  @JsonPropertyDescription(
      "The body: JSON lines, a JSON array, the layout's output as it is, OpenTelemetry's protobuf,"
          + " Loki's JSON, the bulk API of Elasticsearch and OpenSearch, or CouchDB's `_bulk_docs`."
          + " In the last two, a top-level name that the store reserves gets a prefix, as in"
          + " `field_id`. With `loki`, `maxEventSize` is 256,000 bytes unless set.")
  private Format format = Format.NDJSON;

  @JsonProperty
  @JsonPropertyDescription(
      "Further headers; a `Content-Type` replaces the format's. `otlp` adds those of"
          + " `OTEL_EXPORTER_OTLP_LOGS_HEADERS`, or else of `OTEL_EXPORTER_OTLP_HEADERS`, unless"
          + " the variables name an endpoint on another host.")
  private Map<String, String> headers = Map.of();

  @JsonProperty
  @JsonPropertyDescription("Whether the body is compressed.")
  private boolean gzip;

  @JsonProperty
  @JsonPropertyDescription(
      "The most events in one request, which also ends at 512 KiB. Unless set it is 1000, but 1"
          + " with `text`, and for `gelf` lines, of which Graylog reads only the first unless its"
          + " bulk receiving is on.")
  @Min(1)
  private @Nullable Integer batchSize;

  @JsonProperty
  @JsonPropertyDescription(
      "With `otlp`, the resource's attributes, over `OTEL_SERVICE_NAME` and"
          + " `OTEL_RESOURCE_ATTRIBUTES`. `service.name` is the application's name unless set.")
  private Map<String, String> resource = Map.of();

  @JsonProperty
  @JsonPropertyDescription(
      "With `loki`, the labels, each from a pattern. Unless set they are `service_name`, the"
          + " application's name, and `instance`, the host's. Keep one that tells instances apart:"
          + " Loki refuses what is an hour behind the newest line of its stream.")
  private Map<String, String> labels = Map.of();

  @JsonProperty
  @JsonPropertyDescription(
      "With `bulk`, a pattern for the name of the index or data stream; the URL's unless set.")
  private @Nullable String index;

  @JsonUnwrapped private TlsOptions tls = new TlsOptions();

  @Override
  void checkProtocol(CheckContext context) {
    HttpUrl parsed = HttpUrl.parse(urlText());
    if (parsed != null) {
      checkUrl(parsed, context);
    } else if (urlText().isEmpty()) {
      context.error(
          "url",
          "is required" + (format == Format.OTLP ? ", or else OTEL_EXPORTER_OTLP_ENDPOINT" : ""));
    } else {
      context.error(
          "url",
          (url == null ? "is not set, and OpenTelemetry's variable for the endpoint " : "")
              + "must be like https://host:8443 and a path, with any special characters"
              + " percent-encoded");
    }
    if (!headers.entrySet().stream().allMatch(HttpAppenderFactory::isValid)) {
      context.error(
          "headers",
          "one has a line break or a bad name, or is the client's own, like Host and"
              + " Content-Length");
    }
    if (format == Format.OTLP) {
      checkOtlp(context);
    } else {
      refuse(context, "applies only with \"format: otlp\"", "resource");
    }
    if (format != Format.LOKI) {
      refuse(context, "applies only with \"format: loki\"", "labels");
    }
    if (format != Format.LOKI && format != Format.TEXT) {
      refuse(context, "applies only with \"format: loki\" or \"format: text\"", "logFormat");
    }
    if (format != Format.BULK) {
      refuse(context, "applies only with \"format: bulk\"", "index");
    } else if (index != null) {
      context.checkPattern("index", index);
    }
    labels.forEach((name, pattern) -> checkLabel(name, pattern, context));
  }

  private void checkUrl(HttpUrl parsed, CheckContext context) {
    if (!parsed.isSecure()) {
      refuseTls(context, "use an https URL");
    }
    UrlAdvice.check(parsed, format.name().toLowerCase(Locale.ROOT), index != null, context);
    context.destination(
        address(parsed.uri().getScheme(), parsed.host(), parsed.port()) + parsed.target());
    context.explain(
        (method == Method.POST ? "posts " : "sends ") + format + " to " + parsed.origin());
  }

  private void checkOtlp(CheckContext context) {
    refuse(context, "does nothing, since OTLP has fields of its own", "layout");
    if (url == null && OtelVariables.asksForGrpc()) {
      context.warn(
          "format", "speaks HTTP, but OpenTelemetry's variables name gRPC; set \"url\" here");
    }
    if (!OtelVariables.headers().entrySet().stream().allMatch(HttpAppenderFactory::isValid)) {
      context.warn("format", "a header in OpenTelemetry's variables is not valid, and is left out");
    }
  }

  private static void checkLabel(String name, String pattern, CheckContext context) {
    context.checkPattern("labels", pattern);
    if (!name.matches("[a-zA-Z_]\\w*")) {
      context.error(
          "labels",
          "Loki takes only letters, digits and underscores in a label's name, not \""
              + name
              + "\"");
    }
  }

  private static boolean isValid(Map.Entry<String, String> header) {
    try {
      HttpRequest.newBuilder().header(header.getKey(), header.getValue());
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private String urlText() {
    return url != null ? url : format == Format.OTLP ? OtelVariables.endpoint() : "";
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    // The JDK logs TLS handshakes on the thread that sends.
    setup.exclude(
        event -> event.loggerName().startsWith("jdk.") && event.threadName().startsWith("sluice-"));
    HttpBody body =
        switch (format) {
          case NDJSON, JSON -> new JsonBody(format == Format.JSON);
          case TEXT -> new TextBody(setup.mediaType());
          case OTLP -> new OtlpBody(OtelVariables.resource(resource), context);
          case LOKI -> new LokiBody(labels);
          case BULK -> new BulkBody(index);
          case COUCHDB -> new CouchDbBody();
        };
    body.setUp(setup, context);
    if (format == Format.JSON && writesGelf(setup)) {
      context.report(
          Level.WARN, "Graylog reads no array of messages; for it, leave \"format\" out", null);
    }
    setup.limitBatches(batchSize != null ? batchSize : defaultBatchSize(setup), MAX_BATCH_BYTES);
    HttpUrl parsed = requireNonNull(HttpUrl.parse(urlText()));
    return new HttpSender(
        new HttpEndpoint(parsed, method.name(), allHeaders(parsed), gzip, timeoutMillis()),
        parsed.isSecure() ? TlsSettings.load(tls) : null,
        body,
        context.clock());
  }

  private int defaultBatchSize(AppenderSetup setup) {
    return format == Format.TEXT || (format == Format.NDJSON && writesGelf(setup))
        ? 1
        : USUAL_BATCH_SIZE;
  }

  private static boolean writesGelf(AppenderSetup setup) {
    return setup.mediaType().startsWith("application/gelf+json");
  }

  private Map<String, String> allHeaders(HttpUrl parsed) {
    Map<String, String> inherited =
        new HashMap<>(format == Format.OTLP ? OtelVariables.headersFor(parsed) : Map.of());
    inherited.entrySet().removeIf(header -> !isValid(header));
    return HttpEndpoint.mergeHeaders(inherited, parsed, headers);
  }
}
