package dev.sluice.spi;

import java.io.Closeable;
import java.io.IOException;

/**
 * Writes events to a destination. Threshold, filters, layout, queue, metrics and fault handling are
 * the engine's. Its methods are called by one thread at a time.
 */
@FunctionalInterface
public interface Appender extends Closeable {
  /**
   * Hands the whole batch to the destination before it returns; nothing may stay in a buffer.
   *
   * <p>If it throws, the events not yet {@linkplain Batch#markWritten marked} count as failed. They
   * are offered again instead after a {@link DestinationDownException}, and, where the config asks
   * to keep everything, after any {@link IOException}. After a {@link RefusedException}, and behind
   * a spool after any other exception, the engine looks for the events at fault.
   */
  void write(Batch batch) throws IOException;

  /**
   * Called once before the first write, when the appender that this one replaces has been closed.
   * Work that needs the destination to itself belongs here; what should fail the start belongs in
   * {@link AppenderFactory#build}.
   */
  default void open() throws IOException {}

  /**
   * Called in place of {@link #close} when the JVM exits, to finish background work. Writes may
   * follow, since other shutdown hooks can still log.
   */
  default void onExit() throws IOException {}

  /** Releases the destination. No call follows. */
  @Override
  default void close() throws IOException {}
}
