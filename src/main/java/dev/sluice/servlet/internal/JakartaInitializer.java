package dev.sluice.servlet.internal;

import dev.sluice.internal.wiring.Lifecycle;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Closes Sluice when the web application that brought it is undeployed, under Servlet 5 and later.
 */
public final class JakartaInitializer
    implements ServletContainerInitializer, ServletContextListener {
  @Override
  public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context) {
    if (context.getClassLoader() == getClass().getClassLoader()) {
      context.addListener(this);
      ListenerOrder.makeFirstInJetty(context);
    }
  }

  @Override
  public void contextInitialized(ServletContextEvent event) {
    ListenerOrder.makeFirstInTomcat(event.getServletContext()::getAttribute, this);
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {
    Lifecycle.closeWhateverRuns();
  }
}
