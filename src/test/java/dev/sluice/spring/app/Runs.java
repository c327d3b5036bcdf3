package dev.sluice.spring.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;

/**
 * Starts one context after another, each with the arguments of a line of runs.txt, and logs the
 * same in each. It knows nothing of Sluice.
 */
public final class Runs {
  private Runs() {}

  public static void main(String[] arguments) throws IOException {
    for (String run : Files.readAllLines(Path.of("runs.txt"))) {
      // With Logback, Boot leaves system properties behind that the next context would read.
      Properties before = (Properties) System.getProperties().clone();
      System.out.println("== " + run);
      SpringApplication application = new SpringApplication(Object.class);
      application.setWebApplicationType(WebApplicationType.NONE);
      application.setBannerMode(Banner.Mode.OFF);
      application.setLogStartupInfo(false);
      try (ConfigurableApplicationContext context = application.run(run.split(" (?=--)"))) {
        log(context.getBean(LoggingSystem.class));
      } catch (IllegalStateException refused) {
        System.out.println("refused");
      }
      System.setProperties(before);
    }
  }

  private static void log(LoggingSystem system) {
    Logger log =
        LoggerFactory.getLogger("com.example.shop.orders.fulfilment.warehouse.PickingList");
    log.trace("trace");
    log.debug("debug");
    log.info("Grüße, \"{}\" password=hunter2", "Zoë");
    MDC.put("traceId", "0af7651916cd43dd8448eb211c80319c");
    log.atWarn()
        .addMarker(MarkerFactory.getMarker("AUDIT"))
        .addKeyValue("order.id", 7)
        .addKeyValue("paid", true)
        .log("");
    MDC.clear();
    Exception failure = new IllegalStateException("jammed", new IOException());
    failure.addSuppressed(new IllegalArgumentException("too"));
    try {
      Assert.state(false, "from a jar");
    } catch (IllegalStateException e) {
      failure.addSuppressed(e);
    }
    log.error("failed", failure);
    java.util.logging.Logger.getLogger("com.example.jul").fine("fine");
    java.util.logging.Logger.getLogger("com.example.jul").warning("warning");
    org.apache.commons.logging.LogFactory.getLog("com.example.jcl").info("commons");
    for (String name :
        List.of("ROOT", "com.example.shop", "org.apache.catalina.util.LifecycleBase", "no.such")) {
      System.out.println(system.getLoggerConfiguration(name));
    }
    System.out.println(LoggerFactory.getLogger("org.hibernate.SQL").isDebugEnabled());
  }
}
