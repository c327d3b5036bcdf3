package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.OwnClientEvents;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.kafka.KafkaSender;
import dev.sluice.appender.remote.internal.kafka.ProducerCheck;
import dev.sluice.appender.remote.internal.kafka.ProducerProperties;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotEmpty;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@code kafka} appender. */
@JsonTypeName("kafka")
@JsonClassDescription(
    "Produces a record for each event, with its time, and the layout's output as its value; `json`"
        + " unless set. `maxEventSize` is 1,000,000 bytes unless set, to fit a broker's default."
        + " Needs `org.apache.kafka:kafka-clients`.")
public final class KafkaAppenderFactory extends RemoteOptions {
  /** Leaves room for the key and the headers in the 1 MiB that brokers and producers allow. */
  private static final int MAX_EVENT_BYTES = 1_000_000;

  @JsonProperty
  @JsonPropertyDescription("Brokers, each as `host:port`.")
  @NotEmpty
  private List<String> bootstrapServers = List.of();

  @JsonProperty
  @JsonPropertyDescription("The topic.")
  @NotEmpty
  private @Nullable String topic;

  @JsonProperty
  @JsonPropertyDescription(
      "A pattern for the record's key. Where it comes out empty, the record has none.")
  private @Nullable String key;

  @JsonProperty
  @JsonPropertyDescription(
      "Further producer properties, under Kafka's names. Sluice fits its own values for the"
          + " time-outs, `linger.ms` and `batch.size` to them, and warns of those that clash.")
  private Map<String, String> properties = Map.of();

  @Override
  void checkProtocol(CheckContext context) {
    if (key != null) {
      context.checkPattern("key", key);
    }
    if (topic != null && !topic.matches("[\\w.-]{1,249}")) {
      context.error("topic", "must be up to 249 letters, digits, dots, dashes and underscores");
    }
    if (!bootstrapServers.stream().allMatch(server -> server.matches(".+:\\d{1,5}"))) {
      context.error("bootstrapServers", "each must be host:port");
    }
    if ("0".equals(properties.get("acks"))) {
      context.error(
          "properties",
          "acks: 0 would count events as written that no broker has seen; use 1 or all");
    }
    if (context.requireLibrary(
        "org.apache.kafka.clients.producer.KafkaProducer", "org.apache.kafka:kafka-clients")) {
      new ProducerCheck(new ProducerProperties(properties, timeoutMillis()), context).run();
    }
    context.destination(
        "kafka://" + String.join(",", new TreeSet<>(bootstrapServers)) + "/" + topic);
    context.explain(
        "produces to the topic " + topic + " at " + String.join(", ", bootstrapServers));
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) {
    ProducerProperties producer = new ProducerProperties(properties, timeoutMillis());
    Map<String, Object> all = producer.withDefaults();
    all.putIfAbsent("bootstrap.servers", bootstrapServers);
    all.putIfAbsent("client.id", "sluice-" + context.name());
    String networkThread = "kafka-producer-network-thread | " + all.get("client.id");
    setup.exclude(event -> event.threadName().equals(networkThread));
    setup.exclude(new OwnClientEvents("org.apache.kafka."));
    setup.defaultMaxEventSize(MAX_EVENT_BYTES);
    setup.limitBatches(Integer.MAX_VALUE, producer.writeBytes());
    setup.defaultLayout(new JsonLayoutFactory());
    Function<LogEvent, String> keyOf = key == null ? event -> "" : context.pattern(key);
    setup.frame(
        "kafka",
        (event, line) -> {
          byte[] value = RecordParts.takeLine(line);
          String text = keyOf.apply(event);
          RecordParts.addText(text.isEmpty() ? null : text, line);
          RecordParts.add(value, line);
          return true;
        });
    List<String> secrets =
        properties.entrySet().stream()
            .filter(entry -> entry.getKey().matches(".*(password|jaas|secret|key).*"))
            .flatMap(entry -> Arrays.stream(entry.getValue().split("[\\s\"'=;]+")))
            .filter(word -> word.length() > 3)
            .toList();
    return OwnClientEvents.markingThreads(
        new KafkaSender(
            requireNonNull(topic),
            all,
            producer.answerMillis(),
            new FaultTranslator("Kafka at " + String.join(",", bootstrapServers), secrets),
            context));
  }
}
