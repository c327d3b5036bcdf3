package dev.sluice.appender.remote.internal.kafka;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.LogEvent;
import java.io.IOException;
import java.util.function.Predicate;

/**
 * Recognises what an appender's own producer logs, which would otherwise be sent through it without
 * end.
 */
public final class KafkaClientEvents implements Predicate<LogEvent> {
  /**
   * How many calls into a producer the thread is in. All Kafka appenders share it, so that two do
   * not feed each other. It is an array so that leaving takes no call, which a full stack would
   * refuse.
   */
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

  private final String networkThread;

  public KafkaClientEvents(String clientId) {
    networkThread = "kafka-producer-network-thread | " + clientId;
  }

  @Override
  public boolean test(LogEvent event) {
    return event.threadName().equals(networkThread)
        || (event.loggerName().startsWith("org.apache.kafka.")
            && (event.threadName().startsWith("sluice-") || DEPTH.get()[0] > 0));
  }

  /**
   * Marks each thread while it is in the sender. With {@code async: false}, these are the
   * application's.
   */
  public static Appender markingThreads(Appender sender) {
    return new Appender() {
      @Override
      public void write(Batch batch) throws IOException {
        int[] depth = DEPTH.get();
        depth[0]++;
        try {
          sender.write(batch);
        } finally {
          depth[0]--;
        }
      }

      @Override
      public void close() throws IOException {
        int[] depth = DEPTH.get();
        depth[0]++;
        try {
          sender.close();
        } finally {
          depth[0]--;
        }
      }
    };
  }
}
