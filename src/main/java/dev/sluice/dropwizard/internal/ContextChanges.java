package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggerContextListener;
import org.jspecify.annotations.Nullable;

/** A listener to a Logback that outlasts its resets, and need not hear of everything. */
interface ContextChanges extends LoggerContextListener {
  @Override
  default boolean isResetResistant() {
    return true;
  }

  @Override
  default void onLevelChange(Logger logger, @Nullable Level level) {}

  @Override
  default void onStart(LoggerContext started) {}

  @Override
  default void onReset(LoggerContext reset) {}

  @Override
  default void onStop(LoggerContext stopped) {}
}
