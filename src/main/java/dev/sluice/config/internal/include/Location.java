package dev.sluice.config.internal.include;

import dev.sluice.config.internal.tree.Plugins;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a config is, by which the files that it includes are found. */
public sealed interface Location permits FileLocation, NamedLocation {
  /** Opens whatever a framework or a class loader has under a name. */
  interface Opener {
    /** Returns null, or throws, if there is nothing. */
    @Nullable InputStream open(String name) throws IOException;
  }

  /** A file. */
  static Location of(Path file) {
    return new FileLocation(file);
  }

  /** For a config that is no file, whose includes start at the working folder. */
  static Location workingFolder() {
    return new FileLocation(Path.of(""));
  }

  /** A config that a framework finds by a name with slashes. */
  static Location named(String name, Opener opener) {
    return new NamedLocation(name, opener);
  }

  /** A resource, which may be in any jar. */
  static Location onClassPath(String resource) {
    return new NamedLocation(ClassPath.PREFIX + resource, new ClassPath(Plugins.loaders()));
  }

  /** The name in reports, whose ending gives the format. */
  String name();

  /** Equal for two ways to one file. */
  Object identity();

  /** Opens it as it is now. */
  InputStream open() throws IOException;

  /** What a relative path leads to from this config's folder. */
  Location sibling(String path);
}
