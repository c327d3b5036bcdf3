package dev.sluice.internal.wiring;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Java 17 holds on to the last record types whose {@code equals}, {@code hashCode} and {@code
 * toString} it has linked, and so to their class loader. Later versions hold them softly.
 */
final class RecordMethodsCache {
  private RecordMethodsCache() {}

  /** Has the JDK link the three once more, for types of its own. */
  static void evict() {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodHandle getter =
          lookup.findVirtual(Thread.class, "getName", MethodType.methodType(String.class));
      for (String method : List.of("equals", "hashCode", "toString")) {
        var unused =
            ObjectMethods.bootstrap(
                lookup, method, MethodHandle.class, Thread.class, "name", getter);
      }
    } catch (Throwable refused) {
      // Then one class loader stays, until the next record is linked.
    }
  }
}
