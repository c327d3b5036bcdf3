package dev.sluice.dropwizard.internal;

import dev.sluice.Sluice;
import io.dropwizard.servlets.tasks.Task;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;

/**
 * {@code POST /tasks/log-reload} reads the logging block again. A refusal is answered with status
 * 500 and the report.
 */
public final class ReloadTask extends Task {
  /** Makes the task. */
  public ReloadTask() {
    super("log-reload");
  }

  @Override
  public void execute(Map<String, List<String>> parameters, PrintWriter output) {
    Sluice.current().reload();
    output.println("Reloaded the logging config");
  }
}
