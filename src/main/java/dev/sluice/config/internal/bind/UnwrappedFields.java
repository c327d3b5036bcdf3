package dev.sluice.config.internal.bind;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the fields and record components whose own options count as their owner's. */
final class UnwrappedFields {
  private UnwrappedFields() {}

  /** The fields by name. One with a prefix or a suffix is left as an ordinary, nested option. */
  static Map<String, Field> of(Class<?> type) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        JsonUnwrapped unwrapped = field.getAnnotation(JsonUnwrapped.class);
        if (unwrapped != null
            && unwrapped.enabled()
            && unwrapped.prefix().isEmpty()
            && unwrapped.suffix().isEmpty()
            && Binder.isBean(field.getType())) {
          fields.putIfAbsent(field.getName(), field);
        }
      }
    }
    return fields;
  }

  static @Nullable Object read(Field field, Object owner) {
    try {
      field.setAccessible(true);
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
