package dev.sluice.dropwizard.internal;

import dev.sluice.config.ConfigException;
import io.dropwizard.configuration.ConfigurationException;

/** Sluice's report, as the exception that Dropwizard's commands and its users' tests expect. */
final class ConfigReport extends ConfigurationException {
  private static final long serialVersionUID = 1L;

  private final String text;

  ConfigReport(String source, ConfigException report) {
    super(source, report.problems().stream().map(problem -> problem.toString().strip()).toList());
    text = String.valueOf(report.getMessage());
  }

  @Override
  public String getMessage() {
    return text;
  }
}
