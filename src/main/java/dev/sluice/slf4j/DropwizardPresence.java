package dev.sluice.slf4j;

/**
 * Dropwizard's test extensions ask SLF4J for Logback before any class of the service has run, so
 * the stand-in for Logback must be in place as soon as SLF4J is bound.
 */
final class DropwizardPresence {
  private DropwizardPresence() {}

  static void prepare() {
    ClassLoader loader = DropwizardPresence.class.getClassLoader();
    if (loader != null && loader.getResource("io/dropwizard/core/Application.class") != null) {
      try {
        Class.forName("dev.sluice.dropwizard.internal.LogbackStandIn", true, loader);
      } catch (ClassNotFoundException | LinkageError withoutLogback) {
        // Then nothing can ask for it.
      }
    }
  }
}
