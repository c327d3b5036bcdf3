package dev.sluice.spring.internal;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.logging.LoggingSystemFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Offers Sluice to Spring Boot, ahead of Boot's own logging systems, if SLF4J is bound to it. */
@Order(Ordered.HIGHEST_PRECEDENCE + 512)
public final class SluiceLoggingSystemFactory implements LoggingSystemFactory {
  @Override
  public @Nullable LoggingSystem getLoggingSystem(ClassLoader classLoader) {
    String bound = LoggerFactory.getILoggerFactory().getClass().getName();
    if (bound.startsWith("dev.sluice.") || bound.endsWith("SubstituteLoggerFactory")) {
      return new SluiceLoggingSystem(classLoader);
    }
    StatusLog.report(
        Level.WARN,
        "start",
        "Sluice is not in use, and its keys, such as logging.masks, do nothing: SLF4J is bound to "
            + bound
            + "; exclude that provider (Logback's is ch.qos.logback:logback-classic), or set"
            + " -Dslf4j.provider=dev.sluice.slf4j.SluiceServiceProvider");
    StatusLog.flush();
    return null;
  }
}
