package dev.sluice.config.internal.reference;

import dev.sluice.config.internal.bind.Binder;
import dev.sluice.config.internal.bind.Durations;
import dev.sluice.config.internal.bind.Kind;
import dev.sluice.config.internal.bind.Option;
import dev.sluice.config.internal.bind.Scalars;
import dev.sluice.config.internal.bind.Shape;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An option as the user sees it.
 *
 * @param defaultValue as a config would spell it; empty if there is none
 */
public record OptionInfo(Option option, boolean required, String defaultValue) {
  /** The options of a class, with the defaults that a new object of it has. */
  public static List<OptionInfo> of(Class<?> type) {
    Shape shape = Shape.OF.get(type);
    Object fresh;
    try {
      fresh = shape.make(Map.of());
    } catch (Shape.Rejection needsOptions) {
      fresh = null;
    }
    List<OptionInfo> infos = new ArrayList<>();
    for (Option option : shape.options()) {
      Field field = null;
      Object value = fresh;
      Class<?> owner = type;
      for (String name : option.javaName().split("\\.", -1)) {
        field = field(owner, name);
        owner = field == null ? Object.class : field.getType();
        value =
            field == null || value == null || !field.trySetAccessible() ? null : read(field, value);
      }
      String spelt = spell(value);
      boolean constrained =
          field != null
              && Stream.of(NotNull.class, NotEmpty.class, NotBlank.class)
                  .anyMatch(field::isAnnotationPresent);
      infos.add(new OptionInfo(option, constrained && spelt.isEmpty(), spelt));
    }
    return infos;
  }

  /** What the option takes, in words. */
  public String takes() {
    return takes(option.type());
  }

  private static String takes(Type type) {
    Class<?> raw = Binder.classOf(type);
    Kind kind = Kind.of(raw);
    if (raw.isEnum()) {
      return String.join(", ", choices(raw));
    } else if (Collection.class.isAssignableFrom(raw) || raw == Map.class) {
      return (raw == Map.class ? "map of: " : "list of: ") + takes(Binder.contentOf(type));
    } else if (kind != null) {
      return kind.word();
    }
    return switch (raw.getSimpleName()) {
      case "boolean", "Boolean" -> "true, false";
      case "int", "Integer", "long", "Long", "double", "Double" -> "number";
      case "String" -> "text";
      case "Object" -> "any value";
      case "AppenderReference", "AppenderTemplate" -> "appender";
      case "DataSize" -> "size";
      case "ZoneId" -> "time zone";
      case "Pattern" -> "regex";
      case "LocalTime" -> "time of day";
      case "StallTimeout" -> "duration, never";
      default -> Binder.isBean(raw) ? "options" : raw.getSimpleName().toLowerCase(Locale.ROOT);
    };
  }

  static List<String> choices(Class<?> enumType) {
    return Arrays.stream(enumType.getEnumConstants())
        .map(each -> Scalars.nameOf((Enum<?>) each))
        .toList();
  }

  /**
   * The class whose options nest under this one, alone or in a list or map; null if there is none.
   */
  @Nullable Class<?> nested() {
    Type type = option.type();
    while (Collection.class.isAssignableFrom(Binder.classOf(type))
        || Binder.classOf(type) == Map.class) {
      type = Binder.contentOf(type);
    }
    Class<?> raw = Binder.classOf(type);
    return Binder.isBean(raw) && !Scalars.reads(raw) && !raw.isPrimitive() && !raw.isArray()
        ? raw
        : null;
  }

  private static String spell(@Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return items.isEmpty()
          ? ""
          : items.stream().map(OptionInfo::spell).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Enum<?> constant) {
      return Scalars.nameOf(constant);
    } else if (value instanceof Duration duration) {
      return Durations.format(duration);
    }
    boolean single =
        value != null
            && (Scalars.reads(value.getClass())
                || value instanceof ZoneId
                || value instanceof Charset
                || value instanceof Path);
    return single ? String.valueOf(value).replace("\t", "\\t") : "";
  }

  private static @Nullable Field field(Class<?> type, String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    return null;
  }

  private static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
