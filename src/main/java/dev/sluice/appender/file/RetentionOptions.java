package dev.sluice.appender.file;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.config.DataSize;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The {@code retention} of a file appender. */
final class RetentionOptions implements Checkable {
  enum DeleteWhen {
    ANY,
    ALL
  }

  @JsonProperty
  @JsonPropertyDescription("The most archives to keep.")
  @Min(1)
  private @Nullable Integer maxFiles;

  @JsonProperty
  @JsonPropertyDescription(
      "The most archives to keep of each period that the pattern's date tells apart. The oldest of"
          + " the period go.")
  @Min(1)
  private @Nullable Integer maxFilesPerPeriod;

  @JsonProperty
  @JsonPropertyDescription(
      "An archive is deleted when its last event is older than this. A month counts as 31 days, and"
          + " a year as 366.")
  private @Nullable Duration maxAge;

  @JsonProperty
  @JsonPropertyDescription(
      "The oldest archives are deleted while all the appender's files together are larger than"
          + " this.")
  private @Nullable DataSize maxTotalSize;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether an archive goes when it is past `any` limit, or only when it is past `all` that are"
          + " set, with `archivedFileCount` and `totalSizeCap`.")
  private DeleteWhen deleteWhen = DeleteWhen.ANY;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether to delete nothing, and say in the status log what would go. It covers"
          + " `archivedFileCount` and `totalSizeCap` too.")
  private boolean dryRun;

  @Override
  public void check(CheckContext context) {
    if (maxAge != null && maxAge.isZero()) {
      context.error("maxAge", "must be more than 0; leave it out for no limit");
    }
    if (context.textOf("maxAge").matches("[\\d. ]+M *")) {
      context.error(
          "maxAge",
          "could mean months or minutes; write it out, as in \"6 months\" or \"6 minutes\"");
    } else if (context.textOf("maxAge").matches("(1?\\d|24) *m")) {
      context.warn(
          "maxAge", "is read as minutes; write \"minutes\" if that is meant, or \"months\"");
    }
    if (maxTotalSize != null && maxTotalSize.bytes() == 0) {
      context.error("maxTotalSize", "must be more than 0; leave it out for no limit");
    }
  }

  boolean hasTotalSize() {
    return maxTotalSize != null;
  }

  /** These limits, together with those of Dropwizard's keys. */
  Retention addTo(Retention other) {
    boolean needsAll = deleteWhen == DeleteWhen.ALL;
    int own = requireNonNullElse(maxFiles, 0);
    int files =
        needsAll || own == 0 || other.maxFiles() == 0
            ? Math.max(own, other.maxFiles())
            : Math.min(own, other.maxFiles());
    return new Retention(
        other.maxPeriods(),
        files,
        requireNonNullElse(maxFilesPerPeriod, 0),
        maxAge,
        maxTotalSize == null ? other.maxTotalBytes() : maxTotalSize.bytes(),
        maxTotalSize != null,
        needsAll,
        dryRun);
  }
}
