package dev.sluice.servlet.internal;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Moves Sluice's listener to the front of an application's. Listeners are destroyed in reverse
 * order, and the servlet API can add one only at the end, where it would close Sluice before the
 * others have logged their last lines. Where it cannot be moved, those lines go to the console.
 */
final class ListenerOrder {
  private ListenerOrder() {}

  /** Call it right after adding the listener. It does nothing in another container. */
  static void makeFirstInJetty(Object servletContext) {
    if (servletContext.getClass().getName().startsWith("org.eclipse.jetty.")) {
      try {
        Object handler = get(get(servletContext, "getContextHandler"), "getServletHandler");
        Object[] listeners = (Object[]) get(handler, "getListeners");
        setWithFirst(handler, "setListeners", listeners, listeners.length - 1);
      } catch (ReflectiveOperationException | RuntimeException e) {
        report(e);
      }
    }
  }

  /** Call it once the listeners have been made. It does nothing in another container. */
  static void makeFirstInTomcat(Function<String, @Nullable Object> attributes, Object listener) {
    Object resources = attributes.apply("org.apache.catalina.resources");
    if (resources != null) {
      try {
        Object context = get(resources, "getContext");
        Object[] listeners = (Object[]) get(context, "getApplicationLifecycleListeners");
        setWithFirst(
            context,
            "setApplicationLifecycleListeners",
            listeners,
            Arrays.asList(listeners).indexOf(listener));
      } catch (ReflectiveOperationException | RuntimeException e) {
        report(e);
      }
    }
  }

  private static Object get(Object owner, String getter) throws ReflectiveOperationException {
    return owner.getClass().getMethod(getter).invoke(owner);
  }

  private static void setWithFirst(Object owner, String setter, Object[] listeners, int index)
      throws ReflectiveOperationException {
    Object[] moved = listeners.clone();
    Collections.rotate(Arrays.asList(moved).subList(0, index + 1), 1);
    owner.getClass().getMethod(setter, moved.getClass()).invoke(owner, (Object) moved);
  }

  private static void report(Exception cause) {
    StatusLog.report(
        Level.INFO,
        "start",
        "what the application's listeners log at its end will go to the console",
        cause);
  }
}
