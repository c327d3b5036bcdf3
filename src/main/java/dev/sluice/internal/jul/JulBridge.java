package dev.sluice.internal.jul;

import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.LoggerTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sends java.util.logging's records to Sluice, and gives its loggers Sluice's levels, so that a
 * disabled call stops there. It outlasts a reset of java.util.logging, and can put back what it
 * found.
 */
public final class JulBridge implements Consumer<Graph> {
  private static final String SLF4J_BRIDGE = "org.slf4j.bridge.SLF4JBridgeHandler";
  private static final long RESET_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final JulBridge BRIDGE = new JulBridge();

  private final Logger root = Logger.getLogger("");
  private final Handler handler = new JulHandler(this::outlastReset);
  private final Runnable afterConfiguration = this::takeOver;
  private final JulLevels levels = new JulLevels();
  private final List<Handler> displaced = new ArrayList<>();

  /** Null while the bridge is off. */
  private volatile @Nullable Graph graph;

  private JulBridge() {}

  /** Turns the bridge on or off. One thread at a time. */
  public static void set(boolean on) {
    if (on && BRIDGE.graph == null) {
      LogManager.getLogManager().addConfigurationListener(BRIDGE.afterConfiguration);
      LoggerTree.follow(BRIDGE, true);
    } else if (!on && BRIDGE.graph != null) {
      LogManager.getLogManager().removeConfigurationListener(BRIDGE.afterConfiguration);
      LoggerTree.follow(BRIDGE, false);
      BRIDGE.putBack();
    }
  }

  /** Follows a new graph. */
  @Override
  public void accept(Graph next) {
    graph = next;
    takeOver();
  }

  private synchronized void takeOver() {
    Graph current = graph;
    if (current == null) {
      return;
    }
    List<Handler> found = List.of(root.getHandlers());
    if (!found.contains(handler)) {
      root.addHandler(handler);
    }
    List<Handler> doubling =
        found.stream()
            .filter(each -> each instanceof ConsoleHandler || isSlf4jBridge(each))
            .toList();
    if (!doubling.isEmpty()) {
      doubling.forEach(root::removeHandler);
      displaced.clear();
      displaced.addAll(doubling);
    }
    levels.follow(current);
  }

  private synchronized void putBack() {
    graph = null;
    displaced.forEach(root::addHandler);
    displaced.clear();
    root.removeHandler(handler);
    levels.putBack();
  }

  /**
   * A reset, which java.util.logging's shutdown hook makes too, has removed the handler and will go
   * on to clear the levels. It holds a lock that {@link #takeOver} may wait for, and tells nobody
   * of its end.
   */
  private void outlastReset() {
    if (graph != null && !List.of(root.getHandlers()).contains(handler)) {
      root.addHandler(handler);
      Thread resetting = Thread.currentThread();
      Background.run(
          () -> {
            var unused = Waits.until(() -> !isInLogManager(resetting), RESET_NANOS);
            takeOver();
          });
    }
  }

  private static boolean isInLogManager(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(LogManager.class.getName()));
  }

  /**
   * Whether the application has since installed SLF4J's own bridge, which then delivers each
   * record.
   */
  static boolean isSuperseded() {
    for (Handler each : BRIDGE.root.getHandlers()) {
      if (isSlf4jBridge(each)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSlf4jBridge(Handler handler) {
    return handler.getClass().getName().equals(SLF4J_BRIDGE);
  }
}
