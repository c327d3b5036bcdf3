package dev.sluice.dropwizard.internal;

import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.access.common.spi.IAccessEvent;
import dev.sluice.internal.mask.Masks;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Masks each text of a request as a layout reads it, under the name of its header, cookie,
 * parameter or attribute. Masking the fields, rather than the line, keeps JSON well formed.
 */
record MaskedRequest(IAccessEvent request, Masks masks) implements InvocationHandler {
  static IAccessEvent of(IAccessEvent request, Masks masks) {
    return (IAccessEvent)
        Proxy.newProxyInstance(
            IAccessEvent.class.getClassLoader(),
            new Class<?>[] {IAccessEvent.class},
            new MaskedRequest(request, masks));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    try {
      return mask(
          arguments != null && arguments[0] instanceof String key ? key : "",
          method.invoke(request, arguments));
    } catch (InvocationTargetException e) {
      throw requireNonNullElse(e.getCause(), e);
    }
  }

  private @Nullable Object mask(String key, @Nullable Object value) {
    if (value instanceof String text) {
      return text.equals(IAccessEvent.NA) ? text : masks.apply(key, text);
    } else if (value instanceof String[] texts) {
      return Arrays.stream(texts).map(text -> (String) mask(key, text)).toArray(String[]::new);
    } else if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy =
          map instanceof SortedMap<?, ?>
              ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER)
              : new LinkedHashMap<>();
      map.forEach(
          (name, item) ->
              copy.put(masks.apply(String.valueOf(name)), mask(String.valueOf(name), item)));
      return copy;
    }
    return value;
  }
}
