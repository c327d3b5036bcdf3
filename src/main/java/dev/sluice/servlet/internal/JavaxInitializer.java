package dev.sluice.servlet.internal;

import dev.sluice.internal.wiring.Lifecycle;
import java.util.Set;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;
import javax.servlet.ServletContextEvent;
import javax.servlet.ServletContextListener;
import org.jspecify.annotations.Nullable;

/** What {@link JakartaInitializer} is, under Servlet 3 and 4. */
public final class JavaxInitializer implements ServletContainerInitializer, ServletContextListener {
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
