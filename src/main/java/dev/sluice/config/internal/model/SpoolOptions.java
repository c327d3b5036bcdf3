package dev.sluice.config.internal.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.config.DataSize;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import jakarta.validation.constraints.NotNull;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An appender's {@code spool}. */
public final class SpoolOptions implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("A folder for this appender alone.")
  @NotNull
  private @Nullable Path directory;

  @JsonProperty
  @JsonPropertyDescription("Beyond this the oldest events are dropped.")
  private DataSize maxSize = new DataSize(1L << 30);

  @Override
  public void check(CheckContext context) {
    if (maxSize.bytes() < 1 << 20) {
      context.error("maxSize", "must be at least 1MiB");
    }
    if (directory != null) {
      context.claimPath("directory", directory.toString());
    }
  }

  public Path directory() {
    return requireNonNull(directory);
  }

  public long maxBytes() {
    return maxSize.bytes();
  }

  /** Its line in {@code explain}. */
  public String describe() {
    return "spools in " + directory + ", up to " + maxSize;
  }
}
