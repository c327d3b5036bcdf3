package dev.sluice.slf4j;

import dev.sluice.internal.event.Values;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.spi.DefaultLoggingEventBuilder;
import org.slf4j.spi.LoggingEventBuilder;

/**
 * SLF4J's fluent builder, except that a supplier that throws, or a null array of arguments, does
 * not take the log call with it.
 */
final class SafeEventBuilder extends DefaultLoggingEventBuilder {
  SafeEventBuilder(Logger logger, org.slf4j.event.Level level) {
    super(logger, level);
  }

  @Override
  public LoggingEventBuilder addArgument(Supplier<?> supplier) {
    return addArgument(Values.supplied(supplier));
  }

  @Override
  public LoggingEventBuilder addKeyValue(String key, Supplier<Object> supplier) {
    return addKeyValue(key, Values.supplied(supplier));
  }

  @Override
  public LoggingEventBuilder setMessage(Supplier<String> supplier) {
    return setMessage(Values.text(Values.supplied(supplier)));
  }

  @Override
  public void log(String format, Object @Nullable ... arguments) {
    markBoundary();
    super.log(format, arguments == null ? new Object[0] : arguments);
  }

  @Override
  public void log(Supplier<String> supplier) {
    markBoundary();
    setMessage(supplier).log();
  }

  /** Keeps a frame of this class from being taken for the caller's. */
  private void markBoundary() {
    if (super.loggingEvent.getCallerBoundary() == null) {
      setCallerBoundary(SafeEventBuilder.class.getName());
    }
  }
}
