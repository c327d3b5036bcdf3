package dev.sluice.internal;

/** The service's name, where a framework knows it. */
public final class ApplicationName {
  private static volatile String name = "java";

  private ApplicationName() {}

  /** Sets the name. */
  public static void set(String applicationName) {
    name = applicationName;
  }

  /** The name; "java" if none was set. */
  public static String get() {
    return name;
  }
}
