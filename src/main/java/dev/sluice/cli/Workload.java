package dev.sluice.cli;

import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/**
 * What a small shop might log in its first moments: every level, the MDC, key-values, a marker and
 * an exception.
 */
final class Workload {
  private static final int ORDERS = 6;
  private static final int MAX_CONFIGURED = 20;

  private Workload() {}

  /** Also logs through the configured loggers, so that their own appenders get something. */
  static void run(Collection<String> configured) {
    Logger app = LoggerFactory.getLogger("com.example.shop.ShopApplication");
    Logger orders = LoggerFactory.getLogger("com.example.shop.OrderService");
    app.info("Starting shop on port {}", 8080);
    for (int order = 1; order <= ORDERS; order++) {
      MDC.put("requestId", "req-" + (4100 + order));
      place(orders, order);
    }
    MDC.clear();
    for (String name : configured.stream().limit(MAX_CONFIGURED).toList()) {
      Logger logger = LoggerFactory.getLogger(name);
      logger.debug("A detail from {}", name);
      logger.info(MarkerFactory.getMarker("AUDIT"), "A routine event from {}", name);
      logger.warn("A warning from {}", name);
    }
    app.info("Stopping after {} orders", ORDERS);
  }

  private static void place(Logger log, int order) {
    log.trace("Reading the basket of order {}", order);
    log.debug("Checking the stock for order {}", order);
    if (order == 3) {
      log.warn("The payment for order {} took {} ms", order, 1840);
    }
    if (order == 5) {
      Exception cause = new SocketTimeoutException("Read timed out");
      Exception failure = new IllegalStateException("the warehouse did not answer", cause);
      for (Exception each : List.of(cause, failure)) {
        each.setStackTrace(Arrays.copyOf(each.getStackTrace(), 3));
      }
      log.error("Order {} failed", order, failure);
    } else {
      log.atInfo()
          .addKeyValue("order", order)
          .addKeyValue("total", order * 12.5)
          .log("Order {} placed", order);
    }
  }
}
