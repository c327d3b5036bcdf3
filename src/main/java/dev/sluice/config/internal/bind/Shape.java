package dev.sluice.config.internal.bind;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options of a class, and the way to make an object from their values. */
public interface Shape {
  /** Remembers each class's shape. */
  ClassValue<Shape> OF =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new JacksonShape(type);
        }
      };

  /** The options, in the order declared. */
  List<Option> options();

  /** Whether keys other than the options are taken too. */
  boolean isOpen();

  /**
   * Makes an object from values that have their options' types, by option name.
   *
   * @throws Rejection if the class refuses
   */
  Object make(Map<String, Object> values);

  /** A constructor or setter refused. */
  final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String option;

    Rejection(@Nullable String option, String message) {
      super(message);
      this.option = option;
    }

    /** The option at fault, if one is. */
    @Nullable String option() {
      return option;
    }
  }
}
