package dev.sluice.appender.wrapper;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.internal.text.Fingerprint;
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
    "Picks an appender for each event: a fixed route, else one made from the template, else its own"
        + " `appenders`.")
public final class RoutingAppenderFactory extends WrapperOptions
    implements AppenderFactory, Checkable {
  enum Source {
    MDC,
    MARKER,
    LOGGER
  }

  @JsonProperty
  @JsonPropertyDescription("Where the value comes from. A logger's route covers all below it.")
  private Source by = Source.MDC;

  @JsonProperty
  @JsonPropertyDescription("With `by: mdc`, the key.")
  private @Nullable String key;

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
    if ((by == Source.MDC) != (key != null)) {
      context.error(
          "key",
          by == Source.MDC ? "is required with \"by: mdc\"" : "applies only with \"by: mdc\"");
    }
    if (routes.isEmpty() && !context.isSet("template")) {
      context.error("", "needs \"routes\" or a \"template\"");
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
    context.explain(
        "routes by "
            + (key != null ? "the MDC key " + key : by.name().toLowerCase(Locale.ROOT))
            + (template == null
                ? ""
                : ", to at most " + maxRoutes + " appenders from its template"));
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
        this::valueOf, routeOf, fromTemplate, hasAppenders() ? toAll(context) : null, context);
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
