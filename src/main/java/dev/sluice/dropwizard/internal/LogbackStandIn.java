package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.LoggerContext;
import dev.sluice.internal.FactoryChoice;
import dev.sluice.internal.tree.LevelOverrides;
import dev.sluice.spi.Level;
import io.dropwizard.logging.common.LoggingUtil;
import io.dropwizard.request.logging.RequestLogFactory;
import io.dropwizard.request.logging.old.DropwizardSlf4jRequestLogWriter;
import io.dropwizard.servlets.tasks.LogConfigurationTask;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;

/**
 * Some places in Dropwizard cast what SLF4J gives them to Logback's classes. They, and only they,
 * are given a real Logback that SLF4J is not bound to. Dropwizard's bootstrap then does no harm,
 * and any request log type that a jar adds can run.
 */
final class LogbackStandIn {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  static {
    install();
  }

  private LogbackStandIn() {}

  static void install() {
    FactoryChoice.set(LogbackStandIn::choose);
  }

  private static ILoggerFactory choose(ILoggerFactory sluice) {
    StackWalker.StackFrame asker =
        WALKER
            .walk(frames -> frames.dropWhile(LogbackStandIn::isPlumbing).findFirst())
            .orElse(null);
    if (asker == null) {
      return sluice;
    }
    Class<?> type = asker.getDeclaringClass();
    if (type == LoggingUtil.class) {
      // SLF4J is bound to Sluice, so a block that went to Logback would have no effect.
      Binding.bind();
      return Logback.context();
    }
    if (type == DropwizardSlf4jRequestLogWriter.class
        || (RequestLogFactory.class.isAssignableFrom(type)
            && asker.getMethodName().equals("build"))) {
      return Logback.context();
    }
    return type == LogConfigurationTask.class ? levelForwarder() : sluice;
  }

  private static boolean isPlumbing(StackWalker.StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    return type == LogbackStandIn.class
        || type == FactoryChoice.class
        || frame.getClassName().startsWith("org.slf4j.")
        || frame.getClassName().startsWith("dev.sluice.slf4j.");
  }

  /** For Dropwizard's own log-level task, which stays in place where the bundle has not run. */
  private static LoggerContext levelForwarder() {
    LoggerContext context = new LoggerContext();
    context.addListener(
        new ContextChanges() {
          @Override
          public void onLevelChange(
              ch.qos.logback.classic.Logger logger, ch.qos.logback.classic.@Nullable Level level) {
            LevelOverrides.set(
                logger.getName(), level == null ? null : Level.valueOf(level.toString()), null);
          }
        });
    return context;
  }
}
