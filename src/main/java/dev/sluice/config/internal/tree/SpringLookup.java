package dev.sluice.config.internal.tree;

import dev.sluice.spi.Lookup;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@code ${spring:name}}: a property of the Spring Boot application. Outside one, nothing is found.
 */
public final class SpringLookup implements Lookup {
  private static volatile Function<String, @Nullable String> properties = name -> null;

  /** Makes these the properties for every config that is read from now on, as by a reload. */
  public static void use(Function<String, @Nullable String> application) {
    properties = application;
  }

  @Override
  public String prefix() {
    return "spring";
  }

  @Override
  public @Nullable String find(String key) {
    return properties.apply(key);
  }
}
