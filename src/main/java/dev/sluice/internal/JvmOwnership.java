package dev.sluice.internal;

import org.jspecify.annotations.Nullable;

/**
 * Tells a service that has the JVM to itself from one that a container has loaded beside others.
 */
public final class JvmOwnership {
  /** Whether Sluice was loaded with the program that the JVM was started for. */
  public static final boolean OWNS_JVM = loadsTheProgram(JvmOwnership.class.getClassLoader());

  private JvmOwnership() {}

  private static boolean loadsTheProgram(@Nullable ClassLoader own) {
    for (ClassLoader each = ClassLoader.getSystemClassLoader();
        each != null;
        each = each.getParent()) {
      if (each == own) {
        return true;
      }
    }
    // An executable jar of Spring Boot has its libraries in a loader of its launcher.
    return own == null || own.getClass().getName().startsWith("org.springframework.boot.loader.");
  }
}
