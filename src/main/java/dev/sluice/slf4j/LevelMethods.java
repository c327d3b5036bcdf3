package dev.sluice.slf4j;

import dev.sluice.slf4j.internal.EventAwareLogger;
import dev.sluice.spi.Level;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;

/**
 * The sixty methods that SLF4J has for five levels, funnelled into two. A disabled call reads one
 * field.
 */
abstract class LevelMethods extends EventAwareLogger implements Logger {
  private static final int TRACE = Level.TRACE.ordinal();
  private static final int DEBUG = Level.DEBUG.ordinal();
  private static final int INFO = Level.INFO.ordinal();
  private static final int WARN = Level.WARN.ordinal();
  private static final int ERROR = Level.ERROR.ordinal();

  LevelMethods(String name) {
    super(name);
  }

  /** Logs up to two arguments, without an array. */
  abstract void emit(
      Level level,
      @Nullable Marker marker,
      String format,
      int count,
      Object first,
      @Nullable Object second);

  abstract void emit(
      Level level,
      @Nullable Marker marker,
      String format,
      Object @Nullable [] arguments,
      @Nullable Throwable thrown);

  @Override
  public boolean isTraceEnabled() {
    return isOn(TRACE) && confirms(Level.TRACE, null);
  }

  @Override
  public boolean isTraceEnabled(Marker marker) {
    return isOn(TRACE) && confirms(Level.TRACE, marker);
  }

  @Override
  public void trace(String message) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, null, message, null, null);
    }
  }

  @Override
  public void trace(String format, Object argument) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, null, format, 1, argument, null);
    }
  }

  @Override
  public void trace(String format, Object first, Object second) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, null, format, 2, first, second);
    }
  }

  @Override
  public void trace(String format, Object... arguments) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, null, format, arguments, null);
    }
  }

  @Override
  public void trace(String message, Throwable thrown) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, null, message, null, thrown);
    }
  }

  @Override
  public void trace(Marker marker, String message) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, marker, message, null, null);
    }
  }

  @Override
  public void trace(Marker marker, String format, Object argument) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, marker, format, 1, argument, null);
    }
  }

  @Override
  public void trace(Marker marker, String format, Object first, Object second) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, marker, format, 2, first, second);
    }
  }

  @Override
  public void trace(Marker marker, String format, Object... arguments) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, marker, format, arguments, null);
    }
  }

  @Override
  public void trace(Marker marker, String message, Throwable thrown) {
    if (isOn(TRACE)) {
      emit(Level.TRACE, marker, message, null, thrown);
    }
  }

  @Override
  public boolean isDebugEnabled() {
    return isOn(DEBUG) && confirms(Level.DEBUG, null);
  }

  @Override
  public boolean isDebugEnabled(Marker marker) {
    return isOn(DEBUG) && confirms(Level.DEBUG, marker);
  }

  @Override
  public void debug(String message) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, null, message, null, null);
    }
  }

  @Override
  public void debug(String format, Object argument) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, null, format, 1, argument, null);
    }
  }

  @Override
  public void debug(String format, Object first, Object second) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, null, format, 2, first, second);
    }
  }

  @Override
  public void debug(String format, Object... arguments) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, null, format, arguments, null);
    }
  }

  @Override
  public void debug(String message, Throwable thrown) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, null, message, null, thrown);
    }
  }

  @Override
  public void debug(Marker marker, String message) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, marker, message, null, null);
    }
  }

  @Override
  public void debug(Marker marker, String format, Object argument) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, marker, format, 1, argument, null);
    }
  }

  @Override
  public void debug(Marker marker, String format, Object first, Object second) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, marker, format, 2, first, second);
    }
  }

  @Override
  public void debug(Marker marker, String format, Object... arguments) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, marker, format, arguments, null);
    }
  }

  @Override
  public void debug(Marker marker, String message, Throwable thrown) {
    if (isOn(DEBUG)) {
      emit(Level.DEBUG, marker, message, null, thrown);
    }
  }

  @Override
  public boolean isInfoEnabled() {
    return isOn(INFO) && confirms(Level.INFO, null);
  }

  @Override
  public boolean isInfoEnabled(Marker marker) {
    return isOn(INFO) && confirms(Level.INFO, marker);
  }

  @Override
  public void info(String message) {
    if (isOn(INFO)) {
      emit(Level.INFO, null, message, null, null);
    }
  }

  @Override
  public void info(String format, Object argument) {
    if (isOn(INFO)) {
      emit(Level.INFO, null, format, 1, argument, null);
    }
  }

  @Override
  public void info(String format, Object first, Object second) {
    if (isOn(INFO)) {
      emit(Level.INFO, null, format, 2, first, second);
    }
  }

  @Override
  public void info(String format, Object... arguments) {
    if (isOn(INFO)) {
      emit(Level.INFO, null, format, arguments, null);
    }
  }

  @Override
  public void info(String message, Throwable thrown) {
    if (isOn(INFO)) {
      emit(Level.INFO, null, message, null, thrown);
    }
  }

  @Override
  public void info(Marker marker, String message) {
    if (isOn(INFO)) {
      emit(Level.INFO, marker, message, null, null);
    }
  }

  @Override
  public void info(Marker marker, String format, Object argument) {
    if (isOn(INFO)) {
      emit(Level.INFO, marker, format, 1, argument, null);
    }
  }

  @Override
  public void info(Marker marker, String format, Object first, Object second) {
    if (isOn(INFO)) {
      emit(Level.INFO, marker, format, 2, first, second);
    }
  }

  @Override
  public void info(Marker marker, String format, Object... arguments) {
    if (isOn(INFO)) {
      emit(Level.INFO, marker, format, arguments, null);
    }
  }

  @Override
  public void info(Marker marker, String message, Throwable thrown) {
    if (isOn(INFO)) {
      emit(Level.INFO, marker, message, null, thrown);
    }
  }

  @Override
  public boolean isWarnEnabled() {
    return isOn(WARN) && confirms(Level.WARN, null);
  }

  @Override
  public boolean isWarnEnabled(Marker marker) {
    return isOn(WARN) && confirms(Level.WARN, marker);
  }

  @Override
  public void warn(String message) {
    if (isOn(WARN)) {
      emit(Level.WARN, null, message, null, null);
    }
  }

  @Override
  public void warn(String format, Object argument) {
    if (isOn(WARN)) {
      emit(Level.WARN, null, format, 1, argument, null);
    }
  }

  @Override
  public void warn(String format, Object first, Object second) {
    if (isOn(WARN)) {
      emit(Level.WARN, null, format, 2, first, second);
    }
  }

  @Override
  public void warn(String format, Object... arguments) {
    if (isOn(WARN)) {
      emit(Level.WARN, null, format, arguments, null);
    }
  }

  @Override
  public void warn(String message, Throwable thrown) {
    if (isOn(WARN)) {
      emit(Level.WARN, null, message, null, thrown);
    }
  }

  @Override
  public void warn(Marker marker, String message) {
    if (isOn(WARN)) {
      emit(Level.WARN, marker, message, null, null);
    }
  }

  @Override
  public void warn(Marker marker, String format, Object argument) {
    if (isOn(WARN)) {
      emit(Level.WARN, marker, format, 1, argument, null);
    }
  }

  @Override
  public void warn(Marker marker, String format, Object first, Object second) {
    if (isOn(WARN)) {
      emit(Level.WARN, marker, format, 2, first, second);
    }
  }

  @Override
  public void warn(Marker marker, String format, Object... arguments) {
    if (isOn(WARN)) {
      emit(Level.WARN, marker, format, arguments, null);
    }
  }

  @Override
  public void warn(Marker marker, String message, Throwable thrown) {
    if (isOn(WARN)) {
      emit(Level.WARN, marker, message, null, thrown);
    }
  }

  @Override
  public boolean isErrorEnabled() {
    return isOn(ERROR) && confirms(Level.ERROR, null);
  }

  @Override
  public boolean isErrorEnabled(Marker marker) {
    return isOn(ERROR) && confirms(Level.ERROR, marker);
  }

  @Override
  public void error(String message) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, null, message, null, null);
    }
  }

  @Override
  public void error(String format, Object argument) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, null, format, 1, argument, null);
    }
  }

  @Override
  public void error(String format, Object first, Object second) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, null, format, 2, first, second);
    }
  }

  @Override
  public void error(String format, Object... arguments) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, null, format, arguments, null);
    }
  }

  @Override
  public void error(String message, Throwable thrown) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, null, message, null, thrown);
    }
  }

  @Override
  public void error(Marker marker, String message) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, marker, message, null, null);
    }
  }

  @Override
  public void error(Marker marker, String format, Object argument) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, marker, format, 1, argument, null);
    }
  }

  @Override
  public void error(Marker marker, String format, Object first, Object second) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, marker, format, 2, first, second);
    }
  }

  @Override
  public void error(Marker marker, String format, Object... arguments) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, marker, format, arguments, null);
    }
  }

  @Override
  public void error(Marker marker, String message, Throwable thrown) {
    if (isOn(ERROR)) {
      emit(Level.ERROR, marker, message, null, thrown);
    }
  }
}
