package dev.sluice.spi;

import java.io.IOException;

/**
 * Events on their way to an {@link Appender}, oldest first, each already laid out as UTF-8. A batch
 * is valid only during {@link Appender#write}, and an event in it only until it is marked written.
 * Sluice alone implements this interface, and may add methods to it.
 */
public interface Batch {
  /** The number of events; at least one. */
  int size();

  /** The level of an event. */
  Level level(int index);

  /** The time of an event, in milliseconds since 1970. */
  long epochMillis(int index);

  /**
   * An event's fields, which may be kept. Only for an appender that required {@link Need#EVENT}.
   */
  LogEvent event(int index);

  /**
   * The array that holds all the events' bytes, each event straight after the one before. Do not
   * change it.
   */
  byte[] bytes();

  /** Where an event starts in {@link #bytes}. */
  int start(int index);

  /** Where an event ends in {@link #bytes}, exclusive. */
  int end(int index);

  /** An event as the layout wrote it. */
  String text(int index);

  /**
   * Says that the first {@code count} events are done with, whatever becomes of the rest. The same
   * count again says that a slow destination is making progress.
   */
  void markWritten(int count);

  /**
   * Counts one event that is not yet marked as failed, because the destination will never take it.
   */
  void reject(int index, Throwable reason);

  /**
   * Says that the destination has not taken one event that is not yet marked, for a protocol with
   * an answer for each. The others are not sent again.
   *
   * @param reason what {@link Appender#write} would throw if this event had come alone
   */
  void defer(int index, IOException reason);

  /**
   * Writes the events one by one and keeps the accounts: an unchecked exception fails only its
   * event, a {@link RefusedException} defers it, and any other {@link IOException} leaves the
   * earlier ones written.
   */
  default void forEach(Writer writer) throws IOException {
    for (int index = 0; index < size(); index++) {
      try {
        writer.write(index);
      } catch (RefusedException refusal) {
        defer(index, refusal);
      } catch (RuntimeException | Error fault) {
        reject(index, fault);
      }
      markWritten(index + 1);
    }
  }

  /** Writes one event of a batch. */
  @FunctionalInterface
  interface Writer {
    /** Writes the event at this index. */
    void write(int index) throws IOException;
  }
}
