package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.HostName;
import dev.sluice.internal.text.JsonText;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Loki's push API in JSON: a stream for each set of labels. An event's {@link RecordParts} are its
 * labels and its entry.
 *
 * <p>With a 400 Loki has stored the request's valid entries. They may come again while the batch is
 * split, since it ignores an entry that it has already.
 */
public record LokiBody(Map<String, String> labels) implements HttpBody {
  /** Within Loki's default {@code max_line_size}. */
  private static final int MAX_LINE_BYTES = 256_000;

  @Override
  public void setUp(AppenderSetup setup, BuildContext context) {
    setup.defaultLayout(new JsonLayoutFactory());
    setup.defaultMaxEventSize(MAX_LINE_BYTES);
    // Loki drops a line as a duplicate if its text and its time equal another's.
    context.require(Need.PRECISE_TIME);
    Map<String, Function<LogEvent, String>> values = new TreeMap<>();
    labels.forEach((name, pattern) -> values.put(name, context.pattern(pattern)));
    if (labels.isEmpty()) {
      String host = HostName.get();
      values.put("service_name", context.pattern("%app"));
      // In a shared stream, one instance's new lines would make another's spool too old.
      values.put("instance", event -> host);
    }
    setup.frame(
        "loki",
        (event, line) -> {
          String text = new String(RecordParts.takeLine(line), UTF_8);
          Map<String, String> stream = new TreeMap<>();
          values.forEach((name, value) -> stream.put(name, value.apply(event)));
          RecordParts.addText(json(stream), line);
          RecordParts.addText(
              json(
                  List.of(
                      Long.toString(Instant.EPOCH.until(event.instant(), ChronoUnit.NANOS)), text)),
              line);
          return true;
        });
  }

  private static String json(Object value) {
    Utf8Buffer out = new Utf8Buffer();
    JsonText.appendValue(value, out);
    return out.toString();
  }

  @Override
  public String contentType() {
    return "application/json";
  }

  @Override
  public byte[] join(List<byte[]> events) {
    Map<String, StringJoiner> streams = new LinkedHashMap<>();
    for (byte[] event : events) {
      ByteBuffer parts = ByteBuffer.wrap(event);
      streams
          .computeIfAbsent(
              RecordParts.nextText(parts),
              stream -> new StringJoiner(",", "{\"stream\":" + stream + ",\"values\":[", "]}"))
          .add(RecordParts.nextText(parts));
    }
    return streams.values().stream()
        .map(StringJoiner::toString)
        .collect(Collectors.joining(",", "{\"streams\":[", "]}"))
        .getBytes(UTF_8);
  }

  @Override
  public boolean settle(byte[] answer, Batch batch, HttpFaults faults) throws IOException {
    faults.refusePage(answer);
    return true;
  }
}
