package dev.sluice.internal.wiring;

import dev.sluice.config.internal.RequiredLibraries;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import org.slf4j.LoggerFactory;

/** Whether SLF4J's events reach Sluice. */
final class Slf4jBinding {
  private Slf4jBinding() {}

  static void warnIfBypassed() {
    String bound = LoggerFactory.getILoggerFactory().getClass().getName();
    if (!bound.startsWith("dev.sluice.") && !bound.endsWith("SubstituteLoggerFactory")) {
      RequiredLibraries.problems()
          .forEach(problem -> StatusLog.report(Level.ERROR, "start", problem.message()));
      StatusLog.report(
          Level.ERROR,
          "start",
          "SLF4J is bound to "
              + bound
              + ", so its events pass Sluice by; remove that provider, or set"
              + " -Dslf4j.provider=dev.sluice.slf4j.SluiceServiceProvider");
    }
  }
}
