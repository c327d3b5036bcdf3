package dev.sluice.internal.api;

import dev.sluice.config.ConfigException;
import dev.sluice.internal.StackRoom;
import dev.sluice.internal.event.Callers;
import dev.sluice.internal.event.NumberFormats;
import dev.sluice.internal.status.LostCalls;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.LoggerNode;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.internal.wiring.Lifecycle;
import dev.sluice.spi.Level;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** The logger of a class that calls {@link Log}. */
public final class ClassLogger extends LoggerNode {
  private static final Map<String, ClassLogger> BY_CLASS = new ConcurrentHashMap<>();

  private ClassLogger(String name) {
    super(name);
  }

  /**
   * Logs for whoever called the boundary class. Suppliers among the arguments are asked only if the
   * level is on for that caller.
   *
   * @param format null if there is no message, or if the one argument is the message
   */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  public static void log(
      Class<?> boundary,
      Level level,
      List<Marker> tags,
      @Nullable Throwable thrown,
      @Nullable String format,
      @Nullable Object @Nullable [] arguments) {
    try {
      Lifecycle.startIfUnclaimed();
    } catch (ConfigException printedAlready) {
      // A log call does not throw. The event goes to the console.
    }
    try {
      if (StackRoom.scarce || BY_CLASS.isEmpty()) {
        StackRoom.requireForFirstUse();
      }
      List<StackTraceElement> caller = Callers.beyond(boundary.getName(), 1);
      String name = caller.isEmpty() ? Graph.ROOT : caller.get(0).getClassName();
      ClassLogger logger =
          BY_CLASS.computeIfAbsent(name, absent -> LoggerTree.add(new ClassLogger(absent)));
      if (logger.isOn(level.ordinal())) {
        logger.<Object, Throwable>log(
            level,
            boundary.getName(),
            null,
            (event, text, none, exception) -> {
              NumberFormats.fill(event, text, arguments, exception);
              event.setMarkers(tags);
              event.setCallers(caller);
            },
            format != null ? format : arguments == null ? "" : "{}",
            null,
            thrown);
      }
    } catch (Throwable noStackOrMemory) {
      StackRoom.scarce = true;
      LostCalls.untold++;
    }
  }
}
