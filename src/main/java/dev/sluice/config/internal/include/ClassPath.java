package dev.sluice.config.internal.include;

import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens names that begin with {@code classpath:}. */
record ClassPath(List<ClassLoader> loaders) implements Location.Opener {
  static final String PREFIX = "classpath:";

  @Override
  public @Nullable InputStream open(String name) {
    String resource = name.substring(PREFIX.length()).replaceFirst("^/", "");
    for (ClassLoader loader : loaders) {
      InputStream in = loader.getResourceAsStream(resource);
      if (in != null) {
        return in;
      }
    }
    return null;
  }
}
