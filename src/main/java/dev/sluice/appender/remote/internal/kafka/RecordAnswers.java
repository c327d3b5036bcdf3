package dev.sluice.appender.remote.internal.kafka;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.UnknownServerException;
import org.jspecify.annotations.Nullable;

/**
 * What became of a batch's first records.
 *
 * @param answers for each, why it was not taken; empty if it was
 */
record RecordAnswers(List<Optional<Throwable>> answers) {
  /** Whether the broker has turned the record down. Any other fault is the destination's. */
  static boolean isRefusal(Throwable fault) {
    // A plain KafkaException is for a record that shared its batch with an invalid one.
    return blamesContent(fault)
        || fault instanceof UnknownServerException
        || fault.getClass() == KafkaException.class;
  }

  /** Where a batch has several such records, the client tells the cause only in its words. */
  static boolean blamesTime(Throwable fault) {
    return fault instanceof InvalidTimestampException
        || (fault instanceof InvalidRecordException
            && String.valueOf(fault.getMessage()).startsWith("Timestamp "));
  }

  /** Defers what lies before the last record that was taken, and throws for what follows it. */
  void report(Batch batch, FaultTranslator faults, @Nullable DestinationDownException outage)
      throws IOException {
    int answered = answers.lastIndexOf(Optional.<Throwable>empty()) + 1;
    for (int index = 0; index < answered; index++) {
      Throwable fault = answers.get(index).orElse(null);
      if (fault instanceof RecordTooLargeException) {
        batch.defer(index, faults.refusal(fault));
      } else if (fault != null) {
        // Other refusals are of a partition's whole batch, and may be a neighbour's fault.
        batch.defer(index, outage != null ? outage : faults.unclear(fault));
      }
    }
    batch.markWritten(answered);
    if (outage != null && answered < batch.size()) {
      throw outage;
    }
    List<Throwable> rest = answers.stream().skip(answered).flatMap(Optional::stream).toList();
    if (!rest.isEmpty()) {
      throw rest.stream()
          .filter(RecordAnswers::blamesContent)
          .findFirst()
          .map(faults::refusal)
          .orElseGet(() -> faults.unclear(rest.get(0)));
    }
  }

  private static boolean blamesContent(Throwable fault) {
    return fault instanceof RecordTooLargeException
        || fault instanceof RecordBatchTooLargeException
        || fault instanceof InvalidRecordException
        || fault instanceof InvalidTimestampException;
  }
}
