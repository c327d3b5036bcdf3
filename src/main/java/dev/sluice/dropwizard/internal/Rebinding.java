package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.LoggerContext;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.lang.reflect.Field;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Moves SLF4J from Logback to Sluice. SLF4J chooses once in a JVM and offers no second choice, but
 * in a suite of tests it has often chosen before the application's class is loaded.
 */
final class Rebinding {
  private Rebinding() {}

  /** Leaves SLF4J as it is if its fields cannot be reached. */
  static void replace(LoggerContext logback, String providerClass) {
    try {
      SLF4JServiceProvider sluice =
          Class.forName(providerClass)
              .asSubclass(SLF4JServiceProvider.class)
              .getConstructor()
              .newInstance();
      Field provider = staticField(LoggerFactory.class, SLF4JServiceProvider.class);
      Field mdc = staticField(MDC.class, MDCAdapter.class);
      Map<String, String> context = MDC.getCopyOfContextMap();
      provider.set(null, sluice);
      mdc.set(null, sluice.getMDCAdapter());
      MDC.setContextMap(context);
      EarlierLoggers.forward(logback);
    } catch (ReflectiveOperationException | RuntimeException e) {
      StatusLog.report(Level.WARN, "dropwizard", "cannot move SLF4J from Logback to Sluice", e);
    }
  }

  /** By its type, since the name differs between versions of SLF4J. */
  private static Field staticField(Class<?> owner, Class<?> type) throws NoSuchFieldException {
    for (Field field : owner.getDeclaredFields()) {
      if (field.getType() == type) {
        field.setAccessible(true);
        return field;
      }
    }
    throw new NoSuchFieldException(type.getName() + " in " + owner.getName());
  }
}
