package dev.sluice.appender.file;

import java.io.Closeable;
import java.io.IOException;

/**
 * What has to happen around each use of the active file, beyond keeping this JVM's own threads
 * apart.
 */
interface ProcessLock extends Closeable {
  /** For a file that only this JVM writes. */
  ProcessLock NONE = new ProcessLock() {};

  default void begin() throws IOException {}

  default void end() throws IOException {}

  /** Gives up what it holds between uses. A later {@link #begin} takes that again. */
  @Override
  default void close() throws IOException {}
}
