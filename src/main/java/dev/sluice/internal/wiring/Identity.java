package dev.sluice.internal.wiring;

import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.Declarations;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What tells the destination of an appender from others, whatever its name or place in a config.
 *
 * @param paths the real paths that it alone writes
 * @param addresses where it sends; several appenders may share one
 * @param kind its type, and for a route its value, which stands in where it declares neither
 */
record Identity(Set<File> paths, Set<String> addresses, String kind) {
  /** {@code route} is the value that a template was filled with, and else empty. */
  static Identity of(AppenderDefinition definition, String route) {
    Declarations declared = definition.declarations();
    return new Identity(
        declared.claims().stream().map(claim -> realPath(claim.path())).collect(Collectors.toSet()),
        declared.addresses().stream()
            .map(address -> address + " " + route)
            .collect(Collectors.toSet()),
        definition.type() + " " + definition.factory().getClass().getName() + " " + route);
  }

  boolean isDeclared() {
    return !paths.isEmpty() || !addresses.isEmpty();
  }

  boolean sharesPathWith(Identity other) {
    return !Collections.disjoint(paths, other.paths);
  }

  boolean overlaps(Identity other) {
    return sharesPathWith(other) || !Collections.disjoint(addresses, other.addresses);
  }

  static File realPath(String path) {
    try {
      File real = new File(path).getCanonicalFile();
      // Any number of appenders may write to a device, such as a terminal that two links lead to.
      return real.exists() && !real.isFile() && !real.isDirectory()
          ? new File(path).getAbsoluteFile()
          : real;
    } catch (IOException unresolvable) {
      return new File(path).getAbsoluteFile();
    }
  }
}
