package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.http.HttpBody;
import dev.sluice.appender.remote.internal.http.HttpSender;
import dev.sluice.appender.remote.internal.http.JsonBody;
import dev.sluice.appender.remote.internal.http.LokiBody;
import dev.sluice.appender.remote.internal.http.OtlpBody;
import dev.sluice.config.TlsOptions;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code http} appender. */
@JsonTypeName("http")
@JsonClassDescription("Posts batches of events. Its layout is `json` unless set.")
public final class HttpAppenderFactory extends RemoteOptions {
  enum Format {
    NDJSON,
    JSON,
    OTLP,
    LOKI
  }

  @JsonProperty
  @JsonPropertyDescription(
      "The whole URL, with its path. A user and password in it become basic authentication.")
  @NotEmpty
  private @Nullable String url;

  @JsonProperty
  @JsonPropertyDescription(
      "The body: JSON lines, a JSON array, OpenTelemetry's protobuf or Loki's JSON.")
  private Format format = Format.NDJSON;

  @JsonProperty
  @JsonPropertyDescription("Further headers.")
  private Map<String, String> headers = Map.of();

  @JsonProperty
  @JsonPropertyDescription("Whether the body is compressed.")
  private boolean gzip;

  @JsonProperty
  @JsonPropertyDescription("The most events in one request.")
  @Min(1)
  private int batchSize = 1000;

  @JsonProperty
  @JsonPropertyDescription(
      "With `otlp`, the resource's attributes; `service.name` is the application's name unless"
          + " set.")
  private Map<String, String> resource = Map.of();

  @JsonProperty
  @JsonPropertyDescription(
      "With `loki`, the labels, each from a pattern; `service_name: \"%app\"` unless set.")
  private Map<String, String> labels = Map.of();

  @JsonUnwrapped private TlsOptions tls = new TlsOptions();

  /** Noted by the check, since a factory is not told of the engine's keys when it builds. */
  @JsonIgnore private boolean spools;

  @Override
  void checkProtocol(CheckContext context) {
    spools = context.isSet("spool");
    URI uri = uri();
    if (uri != null) {
      if (!isSecure(uri)) {
        refuseTls(context, "use an https URL");
      }
      context.destination(destination(uri));
      context.explain("posts " + format + " to " + HttpSender.origin(uri));
    } else if (url != null) {
      context.error(
          "url",
          "must be like https://host:8443 and a path, with any special characters percent-encoded");
    }
    if (!tls.verifiesHostname()) {
      context.error("verifyHostname", "cannot be turned off for HTTP");
    }
    headers.forEach((name, value) -> checkHeader(name, value, context));
    if (format != Format.OTLP) {
      refuse(context, "applies only with \"format: otlp\"", "resource");
    }
    if (format != Format.LOKI) {
      refuse(context, "applies only with \"format: loki\"", "labels", "logFormat");
    }
    if (format == Format.OTLP) {
      refuse(context, "does nothing, since OTLP has fields of its own", "layout");
    }
    labels.forEach(
        (name, pattern) -> {
          context.checkPattern("labels", pattern);
          if (!name.matches("[a-zA-Z_]\\w*")) {
            context.error(
                "labels",
                "Loki takes only letters, digits and underscores in a label's name, not \""
                    + name
                    + "\"");
          }
        });
  }

  private static void checkHeader(String name, String value, CheckContext context) {
    try {
      HttpRequest.newBuilder().header(name, value);
    } catch (IllegalArgumentException e) {
      context.error(
          "headers",
          "one has a line break or a bad name, or is the client's own, like Host and"
              + " Content-Length");
    }
  }

  private @Nullable URI uri() {
    try {
      URI uri = new URI(requireNonNullElse(url, ""));
      return uri.getHost() != null
              && uri.getPort() <= 65_535
              && (isSecure(uri) || "http".equalsIgnoreCase(uri.getScheme()))
          ? uri
          : null;
    } catch (URISyntaxException e) {
      return null;
    }
  }

  /** The URL without its user and password. */
  private static String destination(URI uri) {
    int port = uri.getPort() >= 0 ? uri.getPort() : isSecure(uri) ? 443 : 80;
    return address(uri.getScheme(), uri.getHost(), port)
        + (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath())
        + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
  }

  private static boolean isSecure(URI uri) {
    return "https".equalsIgnoreCase(uri.getScheme());
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    setup.defaultLayout(new JsonLayoutFactory());
    setup.exclude(
        event ->
            event.loggerName().startsWith("jdk.")
                && (event.threadName().startsWith("HttpClient-")
                    || event.threadName().startsWith("sluice-")));
    HttpBody body =
        switch (format) {
          case NDJSON, JSON -> new JsonBody(format == Format.JSON);
          case OTLP -> new OtlpBody(resource, context::applicationName);
          case LOKI -> new LokiBody(labels.isEmpty() ? Map.of("service_name", "%app") : labels);
        };
    body.setUp(setup, context);
    URI uri = requireNonNull(uri());
    return new HttpSender(
        new HttpSender.Endpoint(
            uri,
            headers,
            isSecure(uri) ? TlsSettings.load(tls) : null,
            gzip,
            batchSize,
            Duration.ofMillis(timeoutMillis())),
        body,
        spools,
        context.clock());
  }
}
