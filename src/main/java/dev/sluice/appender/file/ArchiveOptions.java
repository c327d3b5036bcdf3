package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.config.DataSize;
import dev.sluice.internal.rolling.SizePolicy;
import dev.sluice.internal.rolling.TimePolicy;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The options of the {@code file} appender that say when it rolls, and what becomes of the old
 * files.
 */
abstract class ArchiveOptions extends FileOptions {
  private static final String PATTERN = "archivedLogFilenamePattern";

  enum Indexing {
    RISING,
    WINDOW
  }

  @JsonProperty
  @JsonPropertyDescription("Whether the file rolls.")
  private boolean archive = true;

  @JsonProperty
  @JsonPropertyDescription(
      "The archives' names: `%d` or `%d{format, zone}` for the date, with `aux` for one that does"
          + " not set the period; `%i` or `%3i` for an index; `%pid`; `%host`. An ending such as"
          + " `.gz` compresses.")
  private @Nullable String archivedLogFilenamePattern;

  @JsonProperty
  @JsonPropertyDescription(
      "With `%d`, how many past periods are kept, 0 for all; without it, how many files. It is 5"
          + " unless this, `rollingPolicies` or `retention` is set.")
  @Min(0)
  private @Nullable Integer archivedFileCount;

  @JsonProperty
  @JsonPropertyDescription("Short for a `size` policy. The pattern needs `%i`.")
  private @Nullable DataSize maxFileSize;

  @JsonProperty
  @JsonPropertyDescription(
      "The oldest archives are deleted while the archives together are larger than this.")
  private @Nullable DataSize totalSizeCap;

  @JsonProperty
  @JsonPropertyDescription(
      "When to roll. With these, the pattern's date only names the archives, and is in the"
          + " appender's `timeZone`.")
  private List<RollingPolicyFactory> rollingPolicies = List.of();

  @JsonProperty
  @JsonPropertyDescription(
      "In a `window` the newest archive has the first index, and older ones move up; it is the"
          + " default for an active file and a pattern without a date.")
  private @Nullable Indexing index;

  @JsonProperty
  @JsonPropertyDescription(
      "The number that `%i` begins with. Without it, 0 in each period of a dated pattern, and 1"
          + " without a date or in a window.")
  @Min(0)
  @Max(10_000)
  private @Nullable Integer firstIndex;

  @JsonProperty
  @JsonPropertyDescription(
      "Without `currentLogFilename`, a symbolic link that is kept pointing at the active file.")
  private @Nullable Path latestLink;

  @JsonProperty
  @JsonPropertyDescription("Which archives are deleted.")
  private @Nullable RetentionOptions retention;

  @JsonProperty
  @JsonPropertyDescription(
      "What the file's bytes pass through, in order. Those for archives replace the compression"
          + " that the pattern's ending implies.")
  private List<FileConverterFactory> converters = List.of();

  final boolean rolls() {
    return archive;
  }

  final void checkArchiving(CheckContext context) {
    if (latestLink != null) {
      context.claimPath("latestLink", HostToken.fill(latestLink.toString()));
      if (context.isSet("currentLogFilename")) {
        context.error(
            "latestLink",
            "is for files that are written under their archives' names; remove it, or"
                + " currentLogFilename");
      }
    }
    if (!archive) {
      checkWithoutArchive(context);
    } else if (archivedLogFilenamePattern != null) {
      try {
        checkArchive(
            context,
            archivedLogFilenamePattern,
            pattern(archivedLogFilenamePattern, "", ZoneOffset.UTC));
      } catch (IllegalArgumentException e) {
        context.error(PATTERN, String.valueOf(e.getMessage()));
      }
    } else if (!context.isSet(PATTERN)) {
      context.error(PATTERN, "is required, as in logs/app-%d.log.gz; or set \"archive: false\"");
    }
  }

  private void checkWithoutArchive(CheckContext context) {
    context.explain("never rolls");
    if (!context.isSet("currentLogFilename")) {
      context.error("currentLogFilename", "is required with \"archive: false\"");
    }
    for (String option : List.of("rollingPolicies", "retention")) {
      if (context.isSet(option)) {
        context.error(option, "cannot go with \"archive: false\"; remove one of the two");
      }
    }
    if (maxFileSize != null) {
      context.warn(
          "maxFileSize", "has no effect with \"archive: false\", so the file grows without limit");
    }

    for (String option :
        List.of(PATTERN, "archivedFileCount", "totalSizeCap", "index", "firstIndex")) {
      if (context.isSet(option)) {
        context.warn(option, "has no effect with \"archive: false\"");
      }
    }
    if (converters.stream().anyMatch(Compression::isOne)) {
      context.warn("converters", "compresses archives, and with \"archive: false\" there are none");
    }
  }

  private void checkArchive(CheckContext context, String text, ArchivePattern pattern) {
    if (maxFileSize != null && maxFileSize.bytes() == 0) {
      context.error("maxFileSize", "must be more than 0");
    }
    if (maxFileSize != null && !pattern.hasIndex()) {
      context.error(PATTERN, "needs %i to go with maxFileSize, as in app-%d-%i.log.gz");
    } else if (!context.isSet("maxFileSize")
        && !context.isSet("rollingPolicies")
        && (pattern.hasIndex() || pattern.periods() == null)) {
      context.error(
          PATTERN,
          (pattern.hasIndex() ? "has %i" : "has no %d")
              + ", and so needs maxFileSize or rollingPolicies");
    }

    checkIndexes(context, pattern);
    if (totalSizeCap != null && retention != null && retention.hasTotalSize()) {
      context.error("totalSizeCap", "cannot go with retention.maxTotalSize; remove one of the two");
    }
    Compression.check(context, text, converters);
    NameSlips.checkPattern(
        context, PATTERN, text, pattern.path(new ArchiveName(Instant.EPOCH, 0)).toString());
    OtherHosts.check(
        context,
        PATTERN,
        text,
        context.textOf("currentLogFilename"),
        each -> pattern(each, "", ZoneOffset.UTC));
    context.claimPath(PATTERN, HostToken.fill(text));
    pattern.claim(context, PATTERN);
    if (activeName() == null) {
      pattern.plain().claim(context, PATTERN);
    }
    explain(context, pattern.periods());
  }

  private void checkIndexes(CheckContext context, ArchivePattern pattern) {
    if (index == Indexing.WINDOW && (activeName() == null || !pattern.hasIndex())) {
      context.error("index", "a window needs currentLogFilename, and %i in the pattern");
    } else if (index != null && !pattern.hasIndex()) {
      context.warn("index", "has no effect without %i in the pattern");
    }
    if (firstIndex != null && !pattern.hasIndex()) {
      context.warn("firstIndex", "has no effect without %i in the pattern");
    }
  }

  private void explain(CheckContext context, @Nullable Periods periods) {
    StringJoiner when = new StringJoiner(" and ", "rolls ", " to " + archivedLogFilenamePattern);
    for (RollingPolicyFactory policy : rollingPolicies) {
      JsonTypeName name = policy.getClass().getAnnotation(JsonTypeName.class);
      when.add("by its " + (name == null ? "own" : name.value()) + " policy");
    }
    if (rollingPolicies.isEmpty() && periods != null) {
      when.add("every " + periods.word());
    }
    if (maxFileSize != null) {
      when.add("at " + maxFileSize);
    }
    context.explain(when + (firstIndex == null ? "" : ", counting from " + firstIndex));
    Retention limits = limits(periods != null);
    context.explain(limits.describe(periods));
    if (limits.needsAll() && !limits.isJoint()) {
      context.warn("retention", "\"deleteWhen: all\" has no effect with fewer than two limits");
    }
  }

  final List<FileConverter> converters(BuildContext context) throws IOException {
    List<FileConverter> all = new ArrayList<>();
    for (FileConverterFactory factory : converters) {
      all.add(factory.build(context));
    }
    return all;
  }

  final @Nullable LatestLink latestLink(BuildContext context) {
    return latestLink == null
        ? null
        : new LatestLink(HostToken.fill(latestLink).toAbsolutePath().normalize(), context);
  }

  /** {@code active} is null if each file is written under its archive's name. */
  final Archiver archiver(
      @Nullable Path active, List<FileConverter> given, FileSettings settings, BuildContext context)
      throws IOException {
    String text = requireNonNull(archivedLogFilenamePattern);
    List<FileConverter> forArchives =
        given.isEmpty()
            ? Compression.of(text).map(implied -> implied.factory().build(context)).stream()
                .toList()
            : given;
    String ownEnding = "";
    if (active == null && !forArchives.isEmpty() && Compression.of(text).isEmpty()) {
      ownEnding = text.replaceFirst(".*?(\\.\\w+)?$", "$1");
      if (ownEnding.isEmpty()) {
        throw new IOException(
            PATTERN
                + " needs an ending, such as .enc, to tell converted archives from the active"
                + " file");
      }
    }
    ArchivePattern pattern = pattern(text, ownEnding, context.timeZone());
    boolean window =
        index == null
            ? pattern.periods() == null && pattern.hasIndex() && active != null
            : index == Indexing.WINDOW;
    Retention limits = limits(pattern.periods() != null);
    IndexRule indexes = IndexRule.of(pattern, window, firstIndex, limits);
    ArchiveCatalog catalog = new ArchiveCatalog(pattern, indexes, context);
    Path prefix = active != null ? active : pattern.ownName();
    return new Archiver(
        new RolledFiles(prefix, settings.shared() || (active == null && pattern.hasPid())),
        new ArchiveStore(
            pattern,
            indexes,
            new ArchiveWriter(pattern, forArchives, settings.archiveOwnership()),
            catalog),
        new Pruner(pattern, catalog, limits, rollingPolicies.isEmpty(), context),
        indexes,
        new ArchivingLock(
            settings.shared() ? prefix : pattern.ownName(),
            settings.shared() || pattern.hasPid(),
            settings.ownership()));
  }

  private Retention limits(boolean dated) {
    Integer count =
        archivedFileCount == null && rollingPolicies.isEmpty() && retention == null
            ? Integer.valueOf(5)
            : archivedFileCount;
    // Dropwizard's window has at least one file, even for a count of 0.
    Retention shorthand =
        new Retention(
            dated && count != null ? count : 0,
            dated || count == null ? 0 : Math.max(1, count),
            0,
            null,
            totalSizeCap == null ? 0 : totalSizeCap.bytes(),
            false,
            false,
            false);
    return retention == null ? shorthand : retention.addTo(shorthand);
  }

  final List<RollingPolicy> policies(@Nullable Periods periods, BuildContext context) {
    List<RollingPolicy> policies = new ArrayList<>();
    for (RollingPolicyFactory factory : rollingPolicies) {
      policies.add(factory.build(context));
    }
    if (policies.isEmpty() && periods != null) {
      policies.add(new TimePolicy(periods::end));
    }
    if (maxFileSize != null) {
      policies.add(new SizePolicy(maxFileSize.bytes()));
    }
    return policies;
  }

  /**
   * Dropwizard dates archives in the JVM's zone; policies roll in the appender's, and their
   * archives' names must agree.
   */
  private ArchivePattern pattern(String text, String ownEnding, ZoneId appenderZone) {
    return ArchivePattern.parse(
        text,
        Compression.of(text).map(Compression::suffix).orElse(ownEnding),
        rollingPolicies.isEmpty() ? ZoneId.systemDefault() : appenderZone);
  }
}
