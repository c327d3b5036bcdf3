package dev.sluice.convert;

import java.io.IOException;
import java.util.Arrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** The same calls for any back end of SLF4J, in a JVM of its own. */
public final class SampleCalls {
  private SampleCalls() {}

  public static void main(String[] arguments) {
    for (String name : arguments) {
      logAll(LoggerFactory.getLogger(name));
    }
    new Object() {
      void log() {
        LoggerFactory.getLogger(arguments[0]).warn("from an anonymous class");
      }
    }.log();
  }

  private static void logAll(Logger log) {
    log.trace("trace {}", 1);
    log.debug("debug (é世)");
    MDC.put("user", "ann");
    log.info("first\n\tsecond");
    log.debug(MarkerFactory.getMarker("SQL"), "select");
    log.warn(MarkerFactory.getMarker("SQL"), "slow select");
    MDC.clear();
    log.info(MarkerFactory.getMarker("AUDIT"), "a.b paid");
    log.error("failed for {}", "bob", failure());
  }

  private static Exception failure() {
    Exception cause =
        thrownAt(new IOException("reset"), "org.net.Pipe", "com.shop.Cart", "com.shop.Main");
    Exception failure =
        thrownAt(new IllegalStateException("no stock", cause), "org.pool.Task", "com.shop.Main");
    failure.addSuppressed(thrownAt(new RuntimeException(), "com.shop.Main"));
    return failure;
  }

  private static Exception thrownAt(Exception exception, String... classes) {
    exception.setStackTrace(
        Arrays.stream(classes)
            .map(name -> new StackTraceElement(name, "run", "Source.java", name.length()))
            .toArray(StackTraceElement[]::new));
    return exception;
  }
}
