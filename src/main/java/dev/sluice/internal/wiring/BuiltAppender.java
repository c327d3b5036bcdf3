package dev.sluice.internal.wiring;

import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.internal.delivery.RunningAppender;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * A running appender, with what it was built from.
 *
 * @param content equal for two appenders of which one can stand in for the other
 * @param paths the real paths that it writes
 */
record BuiltAppender(
    AppenderDefinition definition, Object content, Set<File> paths, RunningAppender running) {
  boolean takesOverFromAny(List<BuiltAppender> retired) {
    for (BuiltAppender old : retired) {
      boolean bothConsoles =
          definition.type().equals("console") && old.definition.type().equals("console");
      if (bothConsoles
          || old.definition.name().equals(definition.name())
          || !Collections.disjoint(paths, old.paths)) {
        return true;
      }
    }
    return false;
  }
}
