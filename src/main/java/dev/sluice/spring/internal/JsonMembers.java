package dev.sluice.spring.internal;

import dev.sluice.spi.LogEvent;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter.Member;
import org.springframework.boot.json.JsonWriter.Members;

/**
 * Calls {@code Members.add}, which takes a {@link Function} in Boot 3.5, and an interface of Boot's
 * own in 4.
 */
final class JsonMembers {
  private JsonMembers() {}

  /** Adds a field whose value is read from each event. */
  static Member<?> field(
      Members<LogEvent> members, String name, Function<LogEvent, @Nullable Object> value) {
    try {
      MethodHandle read =
          MethodHandles.publicLookup()
              .findVirtual(Function.class, "apply", MethodType.genericMethodType(1))
              .bindTo(value);
      for (Method add : Members.class.getMethods()) {
        Class<?> reader =
            add.getName().equals("add") && add.getParameterCount() == 2
                ? add.getParameterTypes()[1]
                : void.class;
        if (reader == Function.class) {
          return (Member<?>) add.invoke(members, name, value);
        } else if (reader.getSimpleName().equals("Extractor")) {
          return (Member<?>)
              add.invoke(members, name, MethodHandleProxies.asInterfaceInstance(reader, read));
        }
      }
      throw new NoSuchMethodException("Members.add");
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Sluice does not know the JSON writer of this Spring Boot", e);
    }
  }
}
