package dev.sluice.simulation;

import dev.sluice.spi.Level;
import java.util.List;
import java.util.regex.Pattern;

/** One log call that has returned. */
record Event(int number, int thread, Level level, String tenant, int padding, Span span) {
  static final String TENANT_KEY = "tenant";
  static final String FIXED_TENANT = "a";
  static final List<String> TEMPLATE_TENANTS = List.of("b", "c");

  /** Stands for an MDC without the key. */
  static final String NO_TENANT = "none";

  /** A line with one message, whatever the layout has put around it: its number and its padding. */
  static final Pattern LINE = Pattern.compile("[^#]*#(\\d{1,9}) (x*);[^#]*");

  static String message(int number, int padding) {
    return "#" + number + " " + "x".repeat(padding) + ";";
  }

  @Override
  public String toString() {
    return "#%d (thread %d, %s, tenant %s, config %d to %d)"
        .formatted(number, thread, level, tenant, span.firstConfig(), span.lastConfig());
  }
}
