package dev.sluice.config.internal.include;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;

/** A config that is opened by its name, from the class path or by a framework. */
record NamedLocation(String name, Location.Opener opener) implements Location {
  /** The last folder of a path, unless it is dots or a URL's host. */
  private static final String LAST_FOLDER =
      "(?<![^/\\\\:])(?<!//)(?!\\.\\.?[/\\\\])[^/\\\\:]+[/\\\\]$";

  @Override
  public Object identity() {
    return name;
  }

  @Override
  public InputStream open() throws IOException {
    InputStream in = opener.open(name);
    if (in == null) {
      throw new NoSuchFileException(name);
    }
    return in;
  }

  /** Leading dots are worked out here, since a jar has no entries for them. */
  @Override
  public Location sibling(String path) {
    int slash = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
    String folder =
        name.substring(
            0, 1 + (slash < 0 && name.matches("(classpath|file):.*") ? name.indexOf(':') : slash));
    int from = 0;
    while (path.startsWith("./", from) || path.startsWith("../", from)) {
      if (path.startsWith("../", from)) {
        String parent = folder.replaceFirst(LAST_FOLDER, "");
        if (parent.equals(folder)) {
          break;
        }
        folder = parent;
      }
      from = path.indexOf('/', from) + 1;
    }
    return new NamedLocation(folder + path.substring(from), opener);
  }
}
