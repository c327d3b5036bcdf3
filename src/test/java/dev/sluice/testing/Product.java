package dev.sluice.testing;

import java.io.File;

/** What a user has on the class path to run Sluice. */
public final class Product {
  private Product() {}

  /** These entries, and then Sluice with its required libraries and no optional one. */
  public static String classPathWith(String... entries) {
    String product =
        ChildJvm.classPath(
            name ->
                name.matches(
                    "classes|(sluice|slf4j-api|jackson-(core|databind|annotations|dataformat-yaml)|snakeyaml|jakarta.validation-api|hibernate-validator|jboss-logging|classmate|metrics-core)-\\d.*"));
    return String.join(File.pathSeparator, entries) + File.pathSeparator + product;
  }
}
