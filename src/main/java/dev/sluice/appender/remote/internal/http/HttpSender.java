package dev.sluice.appender.remote.internal.http;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Sends each batch as one request, and reports what the server made of it. */
public final class HttpSender implements Appender {
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  private final HttpEndpoint endpoint;
  private final HttpBody body;
  private final Clock clock;
  private final HttpFaults faults;
  private @Nullable TlsSettings tls;
  private @Nullable HttpConnection connection;
  private Instant notBefore = Instant.MIN;
  private boolean lastFailed;

  public HttpSender(HttpEndpoint endpoint, @Nullable TlsSettings tls, HttpBody body, Clock clock)
      throws IOException {
    this.endpoint = endpoint;
    this.tls = tls;
    this.body = body;
    this.clock = clock;
    faults = new HttpFaults(endpoint);
    HttpRoute.prepare();
  }

  @Override
  public void write(Batch batch) throws IOException {
    if (clock.instant().isBefore(notBefore)) {
      throw faults.down("asked for a pause", "");
    }
    // A server that reads each request only to turn it down must not keep callers waiting.
    Runnable onProgress = lastFailed ? () -> {} : () -> batch.markWritten(0);
    lastFailed = true;
    HttpAnswer answer = send(content(batch), onProgress);
    if (!answer.isSuccess()) {
      IOException fault = faults.of(answer.status(), body.reason(answer.body()));
      String retryAfter = answer.headers().get("Retry-After");
      if (retryAfter != null && fault instanceof DestinationDownException) {
        pause(retryAfter);
      }
      throw fault;
    }
    lastFailed = !body.settle(answer.body(), batch, faults);
  }

  private byte[] content(Batch batch) throws IOException {
    byte[] content =
        body.join(
            IntStream.range(0, batch.size())
                .mapToObj(i -> Arrays.copyOfRange(batch.bytes(), batch.start(i), batch.end(i)))
                .toList());
    if (!endpoint.gzip()) {
      return content;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(content);
    }
    return packed.toByteArray();
  }

  private HttpAnswer send(byte[] content, Runnable onProgress) throws DestinationDownException {
    try {
      return connection().exchange(body.contentType(), content, onProgress);
    } catch (IOException e) {
      throw new FaultTranslator(endpoint.url().origin()).down(e);
    }
  }

  private HttpConnection connection() throws IOException {
    if (connection == null || !connection.isReady()) {
      close();
      tls = tls == null ? null : tls.renewed();
      connection = new HttpConnection(HttpRoute.to(endpoint), tls);
    }
    return connection;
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
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
