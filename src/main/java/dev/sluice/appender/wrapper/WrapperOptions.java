package dev.sluice.appender.wrapper;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.LogEvent;
import java.util.List;
import java.util.function.Consumer;

/** What the appenders that wrap others share. */
abstract class WrapperOptions {
  @JsonProperty
  @JsonPropertyDescription(
      "The appenders behind it: each a definition, a name, or `{ref, threshold}`.")
  private List<AppenderReference> appenders = List.of();

  /** Refuses the common keys that would do nothing here. */
  final void checkWrapping(CheckContext context, boolean hasQueue, int leastAppenders) {
    for (String option : List.of("layout", "logFormat", "maxEventSize")) {
      if (context.isSet(option)) {
        context.error(
            option,
            "does nothing on an appender that only passes events on; set it on those behind it");
      }
    }
    for (String option :
        hasQueue
            ? List.<String>of()
            : List.of("queueSize", "neverBlock", "discardingThreshold", "stallTimeout")) {
      if (context.isSet(option)) {
        context.error(
            option,
            "does nothing here, since this appender has no queue; set it on those behind it, or put"
                + " an async appender in front");
      }
    }
    if (appenders.size() < leastAppenders) {
      context.error(
          "appenders",
          "must have at least " + (leastAppenders == 1 ? "one entry" : "a primary and a fallback"));
    }
  }

  final List<Consumer<LogEvent>> behind(BuildContext context) {
    return appenders.stream().map(context::appender).toList();
  }

  /** Passes an event to all of them. */
  final Consumer<LogEvent> toAll(BuildContext context) {
    List<Consumer<LogEvent>> all = behind(context);
    return event -> all.forEach(appender -> appender.accept(event));
  }

  final boolean hasAppenders() {
    return !appenders.isEmpty();
  }
}
