package dev.sluice.internal.jmx;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.tree.LevelOverrides;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.Level;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Offers run-time levels and reloading through the platform's MBean server. */
public final class LoggingBean implements LoggingMXBean {
  private static final String NAME = "dev.sluice:type=Logging";

  private final Runnable reloader;

  private LoggingBean(Runnable reloader) {
    this.reloader = reloader;
  }

  /** Registers the bean, or with null only removes the one that is there. */
  public static void show(@Nullable Runnable reloader) {
    try {
      MBeanServer server = ManagementFactory.getPlatformMBeanServer();
      ObjectName name = new ObjectName(NAME);
      if (server.isRegistered(name)) {
        server.unregisterMBean(name);
      }
      if (reloader != null) {
        server.registerMBean(new LoggingBean(reloader), name);
      }
    } catch (JMException e) {
      StatusLog.report(Level.WARN, "jmx", "cannot register " + NAME, e);
    }
  }

  /** Reads a level as an operator types it. */
  public static Level parseLevel(String text) {
    return Arrays.stream(Level.values())
        .filter(level -> level.name().equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown level \""
                        + text
                        + "\"; the choices are "
                        + Arrays.toString(Level.values())));
  }

  @Override
  public Map<String, String> getLevelOverrides() {
    Map<String, String> levels = new TreeMap<>();
    LevelOverrides.current().forEach((logger, level) -> levels.put(logger, level.name()));
    return levels;
  }

  @Override
  public String levelOf(String logger) {
    return LoggerTree.route(logger).level().name();
  }

  @Override
  public void setLevel(String logger, String level, long seconds) {
    LevelOverrides.set(logger, parseLevel(level), seconds > 0 ? Duration.ofSeconds(seconds) : null);
  }

  @Override
  public void resetLevel(String logger) {
    LevelOverrides.set(logger, null, null);
  }

  /** A client may not have Sluice's exception classes, so a refusal comes back as text. */
  @Override
  public String reload() {
    try {
      reloader.run();
      return "Reloaded";
    } catch (RuntimeException refusal) {
      return "The old config goes on: " + refusal.getMessage();
    }
  }
}
