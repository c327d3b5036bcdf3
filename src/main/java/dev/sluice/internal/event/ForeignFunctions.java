package dev.sluice.internal.event;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a Kotlin or Scala function without parameters stand for a supplier. Those compilers make a
 * lambda a supplier only where the parameter's type asks for one.
 */
final class ForeignFunctions {
  private static final Map<String, String> METHODS =
      Map.of("kotlin.jvm.functions.Function0", "invoke", "scala.Function0", "apply");

  /** Its values are of the JDK's classes, so that none keeps Sluice's class loader alive. */
  private static final ClassValue<Optional<Method>> CALLS =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          return callOf(type);
        }
      };

  private ForeignFunctions() {}

  /** Returns the argument as a supplier, or null if it is a plain value. */
  static @Nullable Supplier<?> asSupplier(@Nullable Object argument) {
    if (argument instanceof Supplier<?> supplier) {
      return supplier;
    }
    if (argument == null || argument.getClass().getClassLoader() == null) {
      return null;
    }
    Method call = CALLS.get(argument.getClass()).orElse(null);
    return call == null ? null : () -> invoke(call, argument);
  }

  private static Optional<Method> callOf(Class<?> type) {
    String name = METHODS.get(type.getName());
    if (name != null) {
      return Arrays.stream(type.getMethods())
          .filter(method -> method.getName().equals(name))
          .findFirst();
    }
    return Stream.concat(
            Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .flatMap(parent -> callOf(parent).stream())
        .findFirst();
  }

  private static Object invoke(Method call, Object function) {
    try {
      return call.invoke(function);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(requireNonNullElse(e.getCause(), e));
    }
  }
}
