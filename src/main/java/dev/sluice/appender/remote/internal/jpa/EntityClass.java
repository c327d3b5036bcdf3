package dev.sluice.appender.remote.internal.jpa;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.appender.remote.internal.database.Column;
import dev.sluice.spi.CheckContext;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes entities, and fills each attribute through its setter, or else its field. */
public final class EntityClass {
  private final Constructor<?> constructor;
  private final List<AccessibleObject> members;

  private EntityClass(Constructor<?> constructor, List<AccessibleObject> members) {
    this.constructor = constructor;
    this.members = members;
  }

  /** Reports what would keep {@link #load} from working. It runs none of the class's code. */
  public static void check(String name, List<Column> attributes, CheckContext context) {
    try {
      Class<?> type = find(name);
      type.getDeclaredConstructor().setAccessible(true);
      Map<String, AccessibleObject> known = attributesOf(type);
      for (Column attribute : attributes) {
        AccessibleObject member = known.get(attribute.name());
        if (member == null) {
          context.error(
              "attributes",
              "the entity has no attribute \""
                  + attribute.name()
                  + "\""
                  + context.suggest(attribute.name(), known.keySet()));
        } else if (!attribute.fits(typeOf(member))) {
          context.error(
              "attributes",
              "\"%s\" is a %s, which a value of the type %s cannot fill"
                  .formatted(
                      attribute.name(),
                      typeOf(member).getSimpleName(),
                      attribute.type().name().toLowerCase(Locale.ROOT)));
        }
      }
    } catch (ClassNotFoundException | LinkageError e) {
      context.error("entity", "no such class can be loaded from the class path");
    } catch (NoSuchMethodException e) {
      context.error("entity", "needs a constructor without parameters");
    } catch (InaccessibleObjectException e) {
      context.error("entity", "its module must open its package to dev.sluice");
    }
  }

  public static EntityClass load(String name, List<Column> attributes) throws IOException {
    try {
      Class<?> type = find(name);
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      Map<String, AccessibleObject> known = attributesOf(type);
      List<AccessibleObject> members =
          attributes.stream().map(each -> requireNonNull(known.get(each.name()))).toList();
      members.forEach(member -> member.setAccessible(true));
      return new EntityClass(constructor, members);
    } catch (ReflectiveOperationException e) {
      throw new IOException("the entity " + name + " cannot be loaded: " + e, e);
    }
  }

  static ClassLoader applicationLoader() {
    return requireNonNullElse(
        Thread.currentThread().getContextClassLoader(), EntityClass.class.getClassLoader());
  }

  private static Class<?> find(String name) throws ClassNotFoundException {
    return Class.forName(name, false, applicationLoader());
  }

  /** Of several setters with one name, that of the field's type wins. */
  private static Map<String, AccessibleObject> attributesOf(Class<?> type) {
    Map<String, AccessibleObject> known = new TreeMap<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      for (Field field : each.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          known.putIfAbsent(field.getName(), field);
        }
      }
    }
    for (Method method : type.getMethods()) {
      String name = method.getName();
      if (name.matches("set\\p{Lu}.*") && method.getParameterCount() == 1) {
        known.merge(
            Character.toLowerCase(name.charAt(3)) + name.substring(4),
            method,
            (other, setter) -> typeOf(other) == typeOf(setter) ? setter : other);
      }
    }
    return known;
  }

  private static Class<?> typeOf(AccessibleObject member) {
    return member instanceof Field field
        ? field.getType()
        : ((Method) member).getParameterTypes()[0];
  }

  List<Class<?>> attributeTypes() {
    return members.stream().<Class<?>>map(EntityClass::typeOf).toList();
  }

  /** An attribute without a value stays as the constructor left it. */
  Object create(List<@Nullable Object> values) throws ReflectiveOperationException {
    Object entity = constructor.newInstance();
    for (int i = 0; i < members.size(); i++) {
      Object value = values.get(i);
      if (value == null) {
        continue;
      }
      if (members.get(i) instanceof Field field) {
        field.set(entity, value);
      } else {
        ((Method) members.get(i)).invoke(entity, value);
      }
    }
    return entity;
  }
}
