package dev.sluice.dropwizard.internal;

import dev.sluice.config.internal.bind.Durations;
import dev.sluice.internal.jmx.LoggingBean;
import dev.sluice.internal.tree.LevelOverrides;
import dev.sluice.spi.Level;
import io.dropwizard.servlets.tasks.Task;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Replaces Dropwizard's {@code log-level} task, with its parameters and its answers. */
public final class LogLevelTask extends Task {
  /** Makes the task. */
  public LogLevelTask() {
    super("log-level");
  }

  @Override
  public void execute(Map<String, List<String>> parameters, PrintWriter output) {
    Level level = first(parameters, "level").map(LoggingBean::parseLevel).orElse(null);
    Duration duration =
        level == null
            ? null
            : first(parameters, "duration").map(LogLevelTask::parseDuration).orElse(null);
    for (String logger : parameters.getOrDefault("logger", List.of())) {
      LevelOverrides.set(logger, level, duration);
      output.println(
          "Configured logging level for "
              + logger
              + " to "
              + level
              + (duration == null ? "" : " for " + duration.toMillis() + " milliseconds"));
    }
  }

  private static Duration parseDuration(String text) {
    try {
      return Durations.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("\"" + text + "\" " + e.getMessage(), e);
    }
  }

  private static Optional<String> first(Map<String, List<String>> parameters, String name) {
    return parameters.getOrDefault(name, List.of()).stream().findFirst();
  }
}
