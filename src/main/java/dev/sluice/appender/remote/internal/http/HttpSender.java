package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Posts batches. A 429, a 5xx or no answer means that the destination is down. Behind a spool so do
 * 401 and 403. Any other answer but 2xx fails the request's events.
 */
public final class HttpSender implements Appender {
  private static final int MAX_RESPONSE_BYTES = 4096;
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  public record Endpoint(
      URI uri,
      Map<String, String> headers,
      @Nullable TlsSettings tls,
      boolean gzip,
      int batchSize,
      Duration timeout) {}

  private final Endpoint endpoint;
  private final HttpBody body;
  private final boolean spools;
  private final Clock clock;
  private final String origin;
  private @Nullable ClosableClient client;
  private Instant notBefore = Instant.MIN;

  public HttpSender(Endpoint endpoint, HttpBody body, boolean spools, Clock clock) {
    this.spools = spools;
    this.endpoint = endpoint;
    this.body = body;
    this.clock = clock;
    origin = origin(endpoint.uri());
  }

  /**
   * The part of a URL that messages may show. It omits the path, where some services keep a token.
   */
  public static String origin(URI uri) {
    return uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
  }

  @Override
  public void write(Batch batch) throws IOException {
    if (clock.instant().isBefore(notBefore)) {
      throw new DestinationDownException(origin + " asked for a pause", null);
    }
    for (int from = 0; from < batch.size(); ) {
      int to = from + Math.min(endpoint.batchSize(), batch.size() - from);
      ByteArrayOutputStream answer = new ByteArrayOutputStream();
      HttpResponse<Void> response =
          post(
              body.join(
                  IntStream.range(from, to)
                      .mapToObj(
                          i -> Arrays.copyOfRange(batch.bytes(), batch.start(i), batch.end(i)))
                      .toList()),
              answer);
      int status = response.statusCode();
      // An expired token must not empty a spool, which can hold the events until it is replaced.
      if (status == 429 || status >= 500 || (spools && (status == 401 || status == 403))) {
        response.headers().firstValue("Retry-After").ifPresent(this::pause);
        throw new DestinationDownException(origin + " answered " + status, null);
      }
      long refused =
          status / 100 == 2 ? Math.min(to - from, body.refused(answer.toByteArray())) : to - from;
      if (refused > 0) {
        IOException reason =
            new IOException(
                origin
                    + " answered "
                    + status
                    + (status / 100 == 2 ? ", but refused some events" : ""));
        IntStream.range(to - (int) refused, to).forEach(index -> batch.reject(index, reason));
      }
      batch.markWritten(to);
      from = to;
    }
  }

  private HttpResponse<Void> post(byte[] content, ByteArrayOutputStream answer) throws IOException {
    CompletableFuture<HttpResponse<Void>> response =
        client()
            .sendAsync(
                request(content),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                    chunk ->
                        chunk.ifPresent(
                            bytes ->
                                answer.write(
                                    bytes,
                                    0,
                                    Math.min(bytes.length, MAX_RESPONSE_BYTES - answer.size())))));
    try {
      return response.get(endpoint.timeout().toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      response.cancel(true);
      if (e.getCause() instanceof ConnectException) {
        throw new DestinationDownException(
            origin + " refuses connections, or its name is unknown", null);
      }
      throw new FaultTranslator(origin, List.copyOf(endpoint.headers().values())).down(e);
    }
  }

  private HttpRequest request(byte[] content) throws IOException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(endpoint.uri()).header("Content-Type", body.contentType());
    String user = endpoint.uri().getUserInfo();
    if (user != null) {
      request.header(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
    }
    endpoint.headers().forEach(request::setHeader);
    if (!endpoint.gzip()) {
      return request.POST(HttpRequest.BodyPublishers.ofByteArray(content)).build();
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(content);
    }
    return request
        .header("Content-Encoding", "gzip")
        .POST(HttpRequest.BodyPublishers.ofByteArray(packed.toByteArray()))
        .build();
  }

  private HttpClient client() {
    if (client == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(endpoint.timeout());
      if (endpoint.tls() != null) {
        builder.sslContext(endpoint.tls().context()).sslParameters(endpoint.tls().parameters());
      }
      client = new ClosableClient(builder);
    }
    return client.http;
  }

  /** Obeys a Retry-After header, which holds seconds or a date. */
  private void pause(String retryAfter) {
    Instant now = clock.instant();
    try {
      Instant asked =
          retryAfter.matches("\\d{1,12}")
              ? now.plusSeconds(Long.parseLong(retryAfter))
              : DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter, Instant::from);
      notBefore = Collections.min(List.of(asked, now.plus(LONGEST_PAUSE)));
    } catch (DateTimeException unreadable) {
      notBefore = Instant.MIN;
    }
  }

  @Override
  public void close() {
    if (client != null) {
      client.close();
      client = null;
    }
  }
}
