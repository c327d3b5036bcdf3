package dev.sluice.spring.internal;

import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Problems;
import java.net.URL;
import java.util.List;

/** Points out what an application has kept from another logging back end, or lacks without it. */
final class Leftovers {
  private static final List<String> CONFIGS =
      List.of(
          "logback-spring.xml",
          "logback.xml",
          "logback-test.xml",
          "logback-test-spring.xml",
          "log4j2-spring.xml",
          "log4j2.xml");

  static final String ADVICE =
      "is ignored, since Sluice reads no config of Logback's or Log4j's; say the same with Boot's"
          + " logging properties or logging.appenders, which the convert command can write for you";

  private Leftovers() {}

  static boolean isForeignConfig(String location) {
    return location.matches("(?i).*(\\.xml|\\.groovy|log4j[^/\\\\]*)");
  }

  static void check(ClassLoader loader, Problems problems) {
    for (String name : CONFIGS) {
      URL found = loader.getResource(name);
      if (found != null) {
        problems.warn(Origin.of(found.toString()), "", ADVICE);
      }
    }
    if (System.getProperty("logback.configurationFile") != null) {
      problems.warn(Origin.of("-Dlogback.configurationFile"), "", ADVICE);
    }
    if (loader.getResource("org/apache/logging/log4j/Logger.class") != null
        && loader.getResource("org/apache/logging/slf4j/SLF4JProvider.class") == null) {
      problems.warn(
          Origin.of("the class path"),
          "",
          "has Log4j's API, which Spring prefers, so Spring's own lines pass Sluice by; add"
              + " org.apache.logging.log4j:log4j-to-slf4j");
    }
  }
}
