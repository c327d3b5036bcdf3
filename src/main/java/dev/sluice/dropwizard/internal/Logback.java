package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.status.StatusListener;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import org.jspecify.annotations.Nullable;

/**
 * The Logback that the request log and adapted types run in. Its warnings go to Sluice's status
 * log.
 */
final class Logback implements StatusListener {
  private static final ThreadLocal<ch.qos.logback.core.status.@Nullable Status> LAST_ERROR =
      new ThreadLocal<>();
  private static final LoggerContext CONTEXT = new LoggerContext();

  static {
    CONTEXT.setName("default");
    CONTEXT.setMDCAdapter(new LogbackMDCAdapter());
    CONTEXT.getStatusManager().add(new Logback());
    CONTEXT.start();
  }

  private Logback() {}

  static LoggerContext context() {
    return CONTEXT;
  }

  /**
   * Runs a call into Logback, which reports its faults rather than throw them, and throws the last
   * if there was one.
   */
  static void strictly(Runnable call) {
    LAST_ERROR.remove();
    call.run();
    ch.qos.logback.core.status.Status error = LAST_ERROR.get();
    if (error != null) {
      throw new IllegalStateException(error.getMessage(), error.getThrowable());
    }
  }

  @Override
  public void addStatusEvent(ch.qos.logback.core.status.Status status) {
    boolean error = status.getLevel() >= ch.qos.logback.core.status.Status.ERROR;
    if (error) {
      LAST_ERROR.set(status);
    }
    if (status.getLevel() >= ch.qos.logback.core.status.Status.WARN) {
      // Dropwizard shows Logback's warnings only when there is an error too.
      StatusLog.report(
          error ? Level.ERROR : Level.INFO,
          "logback",
          String.valueOf(status.getMessage()),
          status.getThrowable());
    }
  }

  @Override
  public boolean isResetResistant() {
    return true;
  }
}
