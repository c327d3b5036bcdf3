package dev.sluice.appender.remote.internal.kafka;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.CheckContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Produces a batch, and waits for the broker to acknowledge it. An event's {@link RecordParts} are
 * its key and its value.
 */
public final class KafkaSender implements Appender {
  private final String topic;
  private final Map<String, Object> properties;
  private final int timeoutMillis;
  private final FaultTranslator faults;
  private @Nullable KafkaProducer<byte[], byte[]> producer;

  public KafkaSender(
      String topic, Map<String, Object> properties, int timeoutMillis, FaultTranslator faults) {
    this.topic = topic;
    this.properties = new HashMap<>(properties);
    this.timeoutMillis = timeoutMillis;
    this.faults = faults;
    // Lingering longer only delays a write, since the queue has already formed the batch.
    this.properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 1);
    // The client insists that this covers request.timeout.ms and linger.ms. The wait in write is
    // the real limit.
    this.properties.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
  }

  /** Checks names and values by the client's own definitions. */
  public static void check(Map<String, String> properties, CheckContext context) {
    Map<String, ConfigDef.ConfigKey> known = ProducerConfig.configDef().configKeys();
    properties.forEach(
        (name, value) -> {
          ConfigDef.ConfigKey key = known.get(name);
          if (name.endsWith(".serializer") || name.equals(ProducerConfig.TRANSACTIONAL_ID_CONFIG)) {
            context.error(
                "properties",
                name + " cannot be set, since Sluice sends bytes outside any transaction");
          } else if (key == null) {
            context.warn(
                "properties",
                "the producer itself has no property \""
                    + name
                    + "\""
                    + context.suggest(name, known.keySet()));
          } else {
            try {
              Object parsed = ConfigDef.parseType(name, value, key.type);
              if (key.validator != null) {
                key.validator.ensureValid(name, parsed);
              }
            } catch (KafkaException e) {
              context.error("properties", String.valueOf(e.getMessage()));
            }
          }
        });
  }

  @Override
  public void write(Batch batch) throws IOException {
    int done = 0;
    try {
      List<Future<RecordMetadata>> acks = send(batch);

      for (; done < acks.size(); done++) {
        await(acks.get(done), batch, done, false);
      }
    } catch (ExecutionException | TimeoutException | InterruptedException | KafkaException e) {
      // Closing discards the unsent records, which could otherwise arrive after their retry.
      close();
      throw faults.down(e);
    } finally {
      batch.markWritten(done);
    }
  }

  private List<Future<RecordMetadata>> send(Batch batch) {
    if (producer == null) {
      producer =
          new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }
    List<Future<RecordMetadata>> acks = new ArrayList<>(batch.size());
    for (int index = 0; index < batch.size(); index++) {
      Future<RecordMetadata> ack = producer.send(record(batch, index));
      acks.add(ack);
      if (ack.isDone()) {
        // Without metadata, each further send would wait out max.block.ms too.
        producer.partitionsFor(topic);
      }
    }
    return acks;
  }

  /** Leaves the timestamp to the producer, since a broker may refuse one far from its own time. */
  private ProducerRecord<byte[], byte[]> record(Batch batch, int index) {
    ByteBuffer parts = RecordParts.of(batch, index);
    return new ProducerRecord<>(topic, RecordParts.next(parts), RecordParts.next(parts));
  }

  private void await(Future<RecordMetadata> ack, Batch batch, int index, boolean alone)
      throws ExecutionException, TimeoutException, InterruptedException {
    try {
      ack.get(timeoutMillis, TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      if (!alone
          && (cause instanceof InvalidRecordException
              || cause.getClass() == KafkaException.class)) {
        // A broker refuses a whole batch for one invalid record, so send this one again alone.
        await(requireNonNull(producer).send(record(batch, index)), batch, index, true);
      } else if (cause instanceof RecordTooLargeException
          || cause instanceof InvalidRecordException) {
        batch.reject(index, faults.refusal(e));
      } else {
        throw e;
      }
    }
  }

  @Override
  public void close() {
    KafkaProducer<byte[], byte[]> closing = producer;
    producer = null;
    if (closing != null) {
      closing.close(Duration.ZERO);
    }
  }
}
