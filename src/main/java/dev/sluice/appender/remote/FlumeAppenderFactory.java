package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.OwnClientEvents;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.flume.FlumeSender;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The {@code flume} appender. */
@JsonTypeName("flume")
@JsonClassDescription(
    "Sends events to the Avro source of a Flume agent, with the layout's output as their body;"
        + " `json` unless set. Needs `org.apache.flume:flume-ng-sdk`.")
public final class FlumeAppenderFactory extends ServerOptions {
  @JsonProperty
  @JsonPropertyDescription(
      "Headers, each with a pattern. One that comes out empty is left out. `timestamp` is the"
          + " event's time in milliseconds unless set.")
  private Map<String, String> headers = Map.of();

  @JsonProperty
  @JsonPropertyDescription(
      "The most events in a request. Keep it within the `transactionCapacity` of the agent's"
          + " channels.")
  @Min(1)
  private int batchSize = 100;

  /** The defaults, with the port that Flume's examples use. */
  public FlumeAppenderFactory() {
    super(4141);
  }

  @Override
  void checkProtocol(CheckContext context) {
    checkServer(context);
    if (context.requireLibrary(
        "org.apache.flume.source.avro.AvroSourceProtocol", "org.apache.flume:flume-ng-sdk")) {
      context.requireLibrary("org.apache.avro.ipc.Transceiver", "org.apache.avro:avro-ipc");
    }
    headers.values().forEach(pattern -> context.checkPattern("headers", pattern));
    context.destination(address("flume", host, port));
    context.explain("sends to the Flume agent at " + server());
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    Map<String, Function<LogEvent, String>> values = new LinkedHashMap<>();
    headers.forEach((name, pattern) -> values.put(name, context.pattern(pattern)));
    setup.exclude(new OwnClientEvents("org.apache.avro."));
    setup.defaultLayout(new JsonLayoutFactory());
    setup.limitBatches(batchSize, BATCH_BYTES);
    setup.frame(
        "flume",
        (event, line) -> {
          RecordParts.add(RecordParts.takeLine(line), line);
          values.forEach(
              (name, pattern) -> {
                String value = pattern.apply(event);
                if (!value.isEmpty()) {
                  RecordParts.addText(name, line);
                  RecordParts.addText(value, line);
                }
              });
          return true;
        });
    return OwnClientEvents.markingThreads(
        new FlumeSender(connector(), new FaultTranslator("Flume at " + server())));
  }
}
