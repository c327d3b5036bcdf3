package dev.sluice.appender.remote.internal.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Produces a batch, and reports the broker's answer to each record. An event's {@link RecordParts}
 * are its key and its value.
 */
public final class KafkaSender implements Appender {
  private static final int GLANCE_MILLIS = 100;

  /** Far more than it takes to halve a batch down to one record. */
  private static final int FUTILE_SPLITS = 64;

  /** Why a record was not taken. The client's own futures grow deeper with each split. */
  private static final class Answer extends CompletableFuture<Optional<Throwable>> {
    boolean blamesTime() {
      return join().filter(RecordAnswers::blamesTime).isPresent();
    }
  }

  private final String topic;
  private final Map<String, Object> properties;
  private final long answerMillis;
  private final FaultTranslator faults;
  private final BuildContext context;
  private @Nullable KafkaProducer<byte[], byte[]> producer;

  public KafkaSender(
      String topic,
      Map<String, Object> properties,
      long answerMillis,
      FaultTranslator faults,
      BuildContext context) {
    this.context = context;
    this.topic = topic;
    this.properties = properties;
    this.answerMillis = answerMillis;
    this.faults = faults;
  }

  @Override
  public void write(Batch batch) throws IOException {
    List<Answer> answers = new ArrayList<>(batch.size());
    DestinationDownException outage = null;
    try {
      send(batch, answers);
      sendAgainWithoutTimes(batch, answers);
    } catch (RecordBatchTooLargeException e) {
      answers.forEach(answer -> answer.complete(Optional.of(e)));
      close();
    } catch (ExecutionException | TimeoutException | InterruptedException | KafkaException e) {
      // Closing discards the unsent records, which could otherwise arrive after their retry.
      close();
      answers.forEach(answer -> answer.complete(Optional.of(e)));
      outage = faults.down(e);
    }
    new RecordAnswers(answers.stream().map(Answer::join).toList()).report(batch, faults, outage);
  }

  private void send(Batch batch, List<Answer> answers)
      throws ExecutionException, TimeoutException, InterruptedException {
    if (producer == null) {
      producer =
          new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }
    for (int index = 0; index < batch.size(); index++) {
      answers.add(produce(batch, index, Math.max(0, batch.epochMillis(index))));
      if (answers.get(index).isDone()) {
        // Without metadata, each further send would wait out max.block.ms too.
        await(answers.get(index));
      }
    }
    awaitAll(answers);
  }

  /**
   * A topic refuses a time that is too far from the broker's, as after a long outage or on a wrong
   * clock. That is no reason to lose the event, whose text still has its time.
   */
  private void sendAgainWithoutTimes(Batch batch, List<Answer> answers)
      throws ExecutionException, TimeoutException, InterruptedException {
    if (answers.stream().noneMatch(Answer::blamesTime)) {
      return;
    }
    context.report(
        Level.WARN,
        "the topic refuses the times of some events, so their records have the time of sending",
        null);
    for (int index = 0; index < answers.size(); index++) {
      Answer first = answers.get(index);
      if (first.join().isPresent()) {
        answers.set(
            index,
            produce(
                batch, index, first.blamesTime() ? null : Math.max(0, batch.epochMillis(index))));
      }
    }
    awaitAll(answers);
  }

  private Answer produce(Batch batch, int index, @Nullable Long time) {
    ByteBuffer parts = RecordParts.of(batch, index);
    Answer answer = new Answer();
    var unused =
        requireNonNull(producer)
            .send(
                new ProducerRecord<>(
                    topic, null, time, RecordParts.next(parts), RecordParts.next(parts)),
                (place, fault) -> answer.complete(Optional.ofNullable(fault)));
    return answer;
  }

  private void awaitAll(List<Answer> answers)
      throws ExecutionException, TimeoutException, InterruptedException {
    for (Answer answer : answers) {
      await(answer);
    }
  }

  /**
   * Returns once the record is taken or refused. The client itself splits a batch that is too large
   * for its topic, and can go on without end when that makes it no smaller.
   */
  private void await(Answer answer)
      throws ExecutionException, TimeoutException, InterruptedException {
    double splitsBefore = Double.NaN;
    for (long left = answerMillis;
        !arrives(answer, Math.min(left, GLANCE_MILLIS));
        left -= GLANCE_MILLIS) {
      double splits = splits();
      splitsBefore = Double.isNaN(splitsBefore) ? splits : splitsBefore;
      if (splits - splitsBefore > FUTILE_SPLITS) {
        throw new RecordBatchTooLargeException("the batch is over the topic's max.message.bytes");
      }
      if (left <= GLANCE_MILLIS) {
        throw new TimeoutException("it has not answered within the timeout");
      }
    }
    Throwable fault = answer.join().orElse(null);
    if (fault != null && !RecordAnswers.isRefusal(fault)) {
      throw new ExecutionException(fault);
    }
  }

  private static boolean arrives(Answer answer, long millis)
      throws ExecutionException, InterruptedException {
    try {
      var unused = answer.get(millis, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException notYet) {
      return false;
    }
  }

  private double splits() {
    return requireNonNull(producer).metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals("batch-split-total"))
        .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
        .sum();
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
