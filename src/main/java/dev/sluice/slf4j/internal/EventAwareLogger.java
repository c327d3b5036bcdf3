package dev.sluice.slf4j.internal;

import dev.sluice.internal.tree.LoggerNode;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.LoggingEventAware;

/**
 * Declares the method through which SLF4J replays the events that it kept while binding. SLF4J
 * calls it by reflection and ignores a refusal, so the class that declares it must be public.
 */
public abstract class EventAwareLogger extends LoggerNode implements LoggingEventAware {
  /** Makes the logger of this name. */
  protected EventAwareLogger(String name) {
    super(name);
  }

  @Override
  public final void log(LoggingEvent given) {
    emitEvent(given);
  }

  /** Logs an event that SLF4J or a bridge has put together. */
  protected abstract void emitEvent(LoggingEvent given);
}
