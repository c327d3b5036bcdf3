package dev.sluice.config.internal.bind;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Map;

/**
 * Spares a correct config the start of Hibernate Validator, which takes longer than all the rest of
 * Sluice's. It can only vouch for an object; whatever it cannot goes to the validator, which alone
 * words violations.
 *
 * <p>It vouches only for Sluice's own classes. Their constraints are all on fields, which a test
 * holds them to.
 */
final class PlainlyValid {
  private PlainlyValid() {}

  static boolean is(Object bean) {
    for (Class<?> type = bean.getClass();
        type != Object.class && type != null;
        type = type.getSuperclass()) {
      if (!isOwn(type)) {
        return false;
      }
      for (Field field : type.getDeclaredFields()) {
        for (Annotation annotation : field.getAnnotations()) {
          if (!annotation.annotationType().getName().startsWith("com.fasterxml.")
              && !holds(annotation, field, bean)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static boolean isOwn(Class<?> type) {
    return type.getName().startsWith("dev.sluice.")
        && type.getProtectionDomain() == PlainlyValid.class.getProtectionDomain();
  }

  private static boolean holds(Annotation constraint, Field field, Object bean) {
    Object value;
    try {
      field.setAccessible(true);
      value = field.get(bean);
    } catch (IllegalAccessException | RuntimeException unreadable) {
      return false;
    }
    if (constraint instanceof Min min) {
      return value == null || (value instanceof Integer number && number >= min.value());
    } else if (constraint instanceof Max max) {
      return value == null || (value instanceof Integer number && number <= max.value());
    } else if (constraint instanceof NotEmpty) {
      if (value instanceof Map<?, ?> map) {
        return !map.isEmpty();
      }
      return value instanceof Collection<?> items
          ? !items.isEmpty()
          : value instanceof String text && !text.isEmpty();
    }
    return constraint instanceof NotNull && value != null;
  }
}
