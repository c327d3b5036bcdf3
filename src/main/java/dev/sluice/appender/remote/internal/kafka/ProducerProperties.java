package dev.sluice.appender.remote.internal.kafka;

import java.util.HashMap;
import java.util.Map;

/** The properties that a config gives, and those that Sluice sets so that they fit with them. */
public record ProducerProperties(Map<String, String> given, int timeoutMillis) {
  /** The most bytes in one of the producer's batches. */
  private static final int BATCH_BYTES = 256 * 1024;

  /** The slowest link, in bytes a millisecond, on which a write is answered within the time-out. */
  private static final int SLOWEST_RATE = 50;

  /** All that the producer gets, but for its servers and its id. */
  public Map<String, Object> withDefaults() {
    Map<String, Object> all = new HashMap<>();
    all.put("max.block.ms", timeoutMillis);
    all.put("request.timeout.ms", (int) requestMillis());
    all.put("linger.ms", lingerMillis());
    all.put("delivery.timeout.ms", (int) deliveryMillis());
    all.put("batch.size", (int) batchBytes());
    if (rulesOutIdempotence()) {
      // Some versions of the client do this themselves, and others refuse to start.
      all.put("enable.idempotence", false);
    }
    all.putAll(given);
    return all;
  }

  /** The most bytes in one write. The client shows no progress within a request. */
  public int writeBytes() {
    return SLOWEST_RATE * timeoutMillis;
  }

  /** How long to wait for a record's answer. */
  public long answerMillis() {
    return timeoutMillis + Math.min(lingerMillis(), Integer.MAX_VALUE);
  }

  boolean rulesOutIdempotence() {
    return number("acks", -1) != -1
        || number("retries", 1) == 0
        || number("max.in.flight.requests.per.connection", 1) > 5;
  }

  /** The wait for an answer is the real limit. */
  long deliveryMillis() {
    return number("delivery.timeout.ms", Integer.MAX_VALUE);
  }

  /** Lingering longer only delays a write, since the queue has already formed the batch. */
  long lingerMillis() {
    return number("linger.ms", deliveryMillis() > number("request.timeout.ms", 1) ? 1 : 0);
  }

  long requestMillis() {
    long left = deliveryMillis() - lingerMillis();
    return number("request.timeout.ms", Math.max(1, Math.min(timeoutMillis, left)));
  }

  long bufferBytes() {
    return number("buffer.memory", 32 << 20);
  }

  /** Each partition takes a whole batch out of the buffer, so leave room for several. */
  long batchBytes() {
    long most = Math.min(bufferBytes() / 8, number("max.request.size", BATCH_BYTES));
    return number("batch.size", Math.min(BATCH_BYTES, most));
  }

  long number(String name, long otherwise) {
    try {
      return given.containsKey(name) ? Long.parseLong(given.get(name).trim()) : otherwise;
    } catch (NumberFormatException word) {
      return otherwise;
    }
  }
}
