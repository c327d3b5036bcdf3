package dev.sluice.appender.wrapper;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.internal.text.Fingerprint;
import dev.sluice.internal.text.MaskedValues;
import dev.sluice.internal.text.PlainNames;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.AppenderTemplate;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** The {@code routing} appender. */
@JsonTypeName("routing")
@JsonClassDescription(
    "Picks where each event goes: to the first case that is true, else a fixed route, else an"
        + " appender made from the template, else its own `appenders`.")
public final class RoutingAppenderFactory extends WrapperOptions
    implements AppenderFactory, Checkable {
  enum Source {
    MDC,
    MARKER,
    LOGGER
  }

  private static final List<String> VALUE_OPTIONS =
      List.of("by", "key", "pattern", "routes", "template");

  @JsonProperty
  @JsonPropertyDescription(
      "Expressions, each with appenders for the events for which it is true. They need"
          + " `dev.cel:cel`.")
  private List<RoutingCase> cases = List.of();

  @JsonProperty
  @JsonPropertyDescription("Where the value comes from. A logger's route covers all below it.")
  private Source by = Source.MDC;

  @JsonProperty
  @JsonPropertyDescription("With `by: mdc`, the key.")
  private @Nullable String key;

  @JsonProperty
  @JsonPropertyDescription("A pattern whose text is the value, in place of `by` and `key`.")
  private @Nullable String pattern;

  @JsonProperty
  @JsonPropertyDescription("An appender for each of these values.")
  private Map<String, AppenderReference> routes = Map.of();

  @JsonProperty
  @JsonPropertyDescription(
      "The definition of an appender for any other value, for which `%route` stands.")
  private @Nullable AppenderTemplate template;

  @JsonProperty
  @JsonPropertyDescription(
      "The most appenders from the template that are open at once. Further values go to"
          + " `appenders`.")
  @Min(1)
  private int maxRoutes = 100;

  @JsonProperty
  @JsonPropertyDescription(
      "An appender from the template is closed when it has had no event for this long.")
  private Duration idleTimeout = Duration.ofMinutes(10);

  @Override
  public void check(CheckContext context) {
    checkWrapping(context, false, 0);
    if (!context.isSet("cases") || VALUE_OPTIONS.stream().anyMatch(context::isSet)) {
      checkValue(context);
    } else if (cases.isEmpty()) {
      context.error("cases", "must have at least one entry");
    }
    PlainNames.check(context, "routes", routes.keySet());
    for (String option : List.of("maxRoutes", "idleTimeout")) {
      if (context.isSet(option) && !context.isSet("template")) {
        context.warn(option, "has no effect without a \"template\"");
      }
    }
    if (idleTimeout.isZero()) {
      context.error("idleTimeout", "must be more than 0");
    }
    if (!cases.isEmpty()) {
      context.explain("routes by expressions");
    }
    if (routesByValue()) {
      context.explain(
          "routes by "
              + describeValue()
              + (template == null
                  ? ""
                  : ", to at most " + maxRoutes + " appenders from its template"));
    }
  }

  private void checkValue(CheckContext context) {
    if (pattern != null) {
      context.checkPattern("pattern", pattern);
      if (context.isSet("by") || key != null) {
        context.error("pattern", "takes the place of \"by\" and \"key\"; remove those");
      } else if (!pattern.contains("%")) {
        context.warn("pattern", "is the same for every event; for an MDC key, write %X{name}");
      } else if (pattern.matches("(?s).*(?<!\\\\)%n(?!\\w).*")) {
        context.warn(
            "pattern",
            "has %n, so each value holds a line break and matches no route; leave it out");
      }
    } else if ((by == Source.MDC) != (key != null)) {
      context.error(
          "key",
          by == Source.MDC ? "is required with \"by: mdc\"" : "applies only with \"by: mdc\"");
    }
    if (routes.isEmpty() && !context.isSet("template")) {
      context.error("", "needs \"routes\" or a \"template\"");
    }
  }

  private boolean routesByValue() {
    return !routes.isEmpty() || template != null;
  }

  private String describeValue() {
    if (pattern != null) {
      return "the pattern " + pattern;
    }
    return key != null ? "the MDC key " + key : by.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Appender build(BuildContext context) {
    Map<String, Consumer<LogEvent>> fixed = new HashMap<>();
    routes.forEach((value, reference) -> fixed.put(value, context.appender(reference)));
    if (by == Source.MDC) {
      // A value that a mask has changed comes as its fingerprint.
      Map.copyOf(fixed).forEach((value, route) -> fixed.putIfAbsent(Fingerprint.of(value), route));
    }
    Function<String, @Nullable Consumer<LogEvent>> routeOf =
        by == Source.LOGGER ? name -> DottedNames.nearest(fixed, name) : fixed::get;
    BiPredicate<String, LogEvent> fromTemplate =
        template == null
            ? (value, event) -> false
            : context.appenders(template, maxRoutes, idleTimeout);
    return new RoutingAppender(
        cases.stream().map(each -> each.build(context)).toList(),
        valueSource(context),
        routeOf,
        fromTemplate,
        hasAppenders() ? toAll(context) : null,
        context);
  }

  private Function<LogEvent, @Nullable String> valueSource(BuildContext context) {
    if (pattern != null) {
      Function<LogEvent, String> text = context.pattern(pattern);
      return event -> text.apply(MaskedValues.asFingerprints(event));
    }
    return routesByValue() ? this::valueOf : event -> null;
  }

  private @Nullable String valueOf(LogEvent event) {
    if (by != Source.MARKER) {
      return by == Source.LOGGER ? event.loggerName() : event.mdcIdentity(requireNonNull(key));
    }
    List<String> names = event.markers().stream().map(Marker::getName).toList();
    return names.stream()
        .filter(routes::containsKey)
        .findFirst()
        .orElse(names.isEmpty() ? null : names.get(0));
  }
}
