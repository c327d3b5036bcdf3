package dev.sluice.appender.remote.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.Fields;
import dev.sluice.internal.text.TraceIds;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.RefusedException;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * OTLP over HTTP, in protobuf. A framed event is a {@code ScopeLogs} for its logger. Field numbers
 * are those of logs.proto and common.proto.
 */
public record OtlpBody(Map<String, String> resource, BuildContext owner) implements HttpBody {
  private static final Pattern ID = Pattern.compile("\\p{XDigit}+");

  @Override
  public void setUp(AppenderSetup setup, BuildContext context) {
    context.require(Need.PRECISE_TIME);
    setup.layout(
        (event, out) ->
            out.append(
                new ProtobufMessage()
                    .message(1, new ProtobufMessage().text(1, event.loggerName()))
                    .message(2, logRecord(event))
                    .toBytes()));
    setup.frame("otlp", RecordParts.UNCHANGED);
  }

  private static ProtobufMessage logRecord(LogEvent event) {
    long nanos = Instant.EPOCH.until(event.instant(), ChronoUnit.NANOS);
    int severity = 1 + 4 * (event.level().ordinal() - Level.TRACE.ordinal());
    ProtobufMessage record =
        new ProtobufMessage()
            .fixed64(1, nanos)
            .fixed64(11, nanos)
            .number(2, severity)
            .text(3, event.level().name())
            .message(5, anyValue(event.message()));
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    Fields.of(event).forEach(field -> attributes.put(field.key(), field.value()));
    attributes.put("thread.name", event.threadName());
    Thrown thrown = event.thrown();
    if (thrown != null) {
      Utf8Buffer trace = new Utf8Buffer();
      TraceWriter.PLAIN.append(event, trace);
      attributes.put("exception.type", thrown.type().getName());
      attributes.put("exception.message", requireNonNullElse(thrown.message(), ""));
      attributes.put("exception.stacktrace", trace.toString());
    }
    attributes.forEach((key, value) -> record.message(6, keyValue(key, value)));
    Integer flags = TraceIds.flags(event);
    if (flags != null) {
      record.fixed32(8, flags);
    }
    addId(9, TraceIds.trace(event), 32, record);
    addId(10, TraceIds.span(event), 16, record);
    return record;
  }

  /** A collector refuses a whole request for one malformed id. */
  private static void addId(int field, @Nullable String hex, int digits, ProtobufMessage record) {
    if (hex != null && hex.length() == digits && ID.matcher(hex).matches()) {
      record.bytes(field, HexFormat.of().parseHex(hex));
    }
  }

  private static ProtobufMessage keyValue(String key, @Nullable Object value) {
    return new ProtobufMessage().text(1, key).message(2, anyValue(value));
  }

  private static ProtobufMessage anyValue(@Nullable Object value) {
    ProtobufMessage any = new ProtobufMessage();
    ProtobufMessage members = new ProtobufMessage();
    if (value instanceof Boolean flag) {
      return any.number(2, flag ? 1 : 0);
    } else if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      return any.number(3, ((Number) value).longValue());
    } else if (value instanceof Double || value instanceof Float) {
      return any.fixed64(4, Double.doubleToLongBits(((Number) value).doubleValue()));
    } else if (value instanceof List<?> list) {
      list.forEach(each -> members.message(1, anyValue(each)));
      return any.message(5, members);
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, each) -> members.message(1, keyValue(String.valueOf(key), each)));
      return any.message(6, members);
    }
    return value == null ? any : any.text(1, value.toString());
  }

  @Override
  public String contentType() {
    return "application/x-protobuf";
  }

  @Override
  public byte[] join(List<byte[]> events) {
    Map<String, String> all = new TreeMap<>(resource);
    all.putIfAbsent("service.name", owner.applicationName());
    ProtobufMessage attributes = new ProtobufMessage();
    all.forEach((key, value) -> attributes.message(1, keyValue(key, value)));
    ProtobufMessage resourceLogs = new ProtobufMessage().message(1, attributes);
    events.forEach(event -> resourceLogs.bytes(2, event));
    return new ProtobufMessage().message(1, resourceLogs).toBytes();
  }

  /**
   * Reads a partial success. It says how many records were rejected, but not which, and the others
   * must not be sent again; so the last ones stand for them.
   */
  @Override
  public boolean settle(byte[] answer, Batch batch, HttpFaults faults) throws IOException {
    faults.refusePage(answer);
    ProtobufFields partialSuccess = new ProtobufFields(answer).message(1);
    long rejected = partialSuccess.number(1);
    String reason = partialSuccess.text(2);
    if (rejected >= batch.size()) {
      throw RefusedException.ofContent(faults.describe("rejected the records", reason));
    } else if (rejected > 0) {
      IOException fault = new IOException(faults.describe("rejected some records", reason));
      IntStream.range(batch.size() - (int) rejected, batch.size())
          .forEach(index -> batch.reject(index, fault));
    } else if (!reason.isEmpty()) {
      owner.report(Level.WARN, faults.describe("took the records, but warns", reason), null);
    }
    return true;
  }

  /** A collector answers with a {@code google.rpc.Status}, and a proxy before it with text. */
  @Override
  public String reason(byte[] answer) {
    String message = new ProtobufFields(answer).text(2);
    return message.isEmpty() ? HttpBody.super.reason(answer) : message;
  }
}
