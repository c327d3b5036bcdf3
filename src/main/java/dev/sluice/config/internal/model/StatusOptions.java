package dev.sluice.config.internal.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Level;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The block's {@code status}. */
public final class StatusOptions implements Checkable {
  /** What other libraries call the two streams. */
  private static final Set<String> LIKE_A_STREAM =
      Set.of("err", "out", "system.err", "system.out", "system_err", "system_out", "console");

  @JsonProperty
  @JsonPropertyDescription(
      "The least level that is written. INFO also says what is opened, and DEBUG adds stack"
          + " traces.")
  private Level level = Level.WARN;

  @JsonProperty
  @JsonPropertyDescription("`stderr`, `stdout`, or the path of a file that no appender writes.")
  private String target = "stderr";

  @Override
  public void check(CheckContext context) {
    String file = file();
    if (file == null) {
      return;
    }
    if (!namesAFile(file)) {
      context.error("target", "must be stderr, stdout or the path of a file");
      return;
    }
    if (LIKE_A_STREAM.contains(file.toLowerCase(Locale.ROOT))) {
      context.warn(
          "target", "is taken as the name of a file; for a stream, write stderr or stdout");
    }
    context.claimPath("target", file);
  }

  private static boolean namesAFile(String path) {
    try {
      return !path.isEmpty() && !path.endsWith("/") && Path.of(path).getFileName() != null;
    } catch (InvalidPathException e) {
      return false;
    }
  }

  public Level level() {
    return level;
  }

  public boolean isStdout() {
    return target.strip().equalsIgnoreCase("stdout");
  }

  /** Null for a stream. */
  public @Nullable String file() {
    return isStdout() || target.strip().equalsIgnoreCase("stderr") ? null : target.strip();
  }
}
