package dev.sluice.internal.text.expression;

import dev.cel.bundle.CelBuilder;
import dev.cel.common.types.CelType;
import dev.cel.common.types.ListType;
import dev.cel.common.types.MapType;
import dev.cel.common.types.SimpleType;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The names that an expression may use. Each is read from the event only when it is reached. */
final class EventVariables {
  /** {@code blank} is any value of the type. */
  private record Variable(CelType type, Object blank, Function<LogEvent, Object> read) {}

  private static final Map<String, Variable> ALL = all();

  private EventVariables() {}

  private static Map<String, Variable> all() {
    Map<String, Variable> all = new LinkedHashMap<>();
    all.put("level", level(LogEvent::level));
    all.put("logger", text(LogEvent::loggerName));
    all.put("thread", text(LogEvent::threadName));
    all.put("message", text(LogEvent::message));
    all.put("mdc", map(SimpleType.STRING, event -> CelValues.ofMap(event.mdc())));
    all.put("keyValues", map(SimpleType.DYN, event -> CelValues.ofPairs(event.keyValues())));
    all.put(
        "markers",
        new Variable(
            ListType.create(SimpleType.STRING),
            List.of(),
            event -> CelValues.ofMarkers(event.markers())));
    all.put("exception", ofException(thrown -> thrown.type().getName()));
    all.put("exceptionMessage", ofException(Thrown::message));
    for (Level level : EnumSet.range(Level.TRACE, Level.ERROR)) {
      all.put(level.name(), level(event -> level));
    }
    return all;
  }

  private static Variable level(Function<LogEvent, Level> read) {
    return new Variable(SimpleType.INT, 0L, event -> (long) read.apply(event).ordinal());
  }

  private static Variable text(Function<LogEvent, Object> read) {
    return new Variable(SimpleType.STRING, "", read);
  }

  private static Variable map(CelType values, Function<LogEvent, Object> read) {
    return new Variable(MapType.create(SimpleType.STRING, values), Map.of(), read);
  }

  private static Variable ofException(Function<Thrown, @Nullable String> read) {
    return text(
        event -> {
          Thrown thrown = event.thrown();
          String part = thrown == null ? null : read.apply(thrown);
          return part == null ? "" : part;
        });
  }

  static Set<String> names() {
    return ALL.keySet();
  }

  static CelBuilder declareIn(CelBuilder builder) {
    ALL.forEach((name, variable) -> builder.addVar(name, variable.type()));
    return builder;
  }

  static Optional<Object> read(String name, LogEvent event) {
    Variable variable = ALL.get(name);
    return variable == null ? Optional.empty() : Optional.of(variable.read().apply(event));
  }

  /** A value for a run without an event. */
  static Optional<Object> blank(String name) {
    return Optional.ofNullable(ALL.get(name)).map(Variable::blank);
  }
}
