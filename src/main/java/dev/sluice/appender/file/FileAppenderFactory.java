package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.config.DataSize;
import dev.sluice.internal.rolling.SizePolicy;
import dev.sluice.internal.rolling.TimePolicy;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.FileConverterFactory;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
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

/** The {@code file} appender. */
@JsonTypeName("file")
@JsonClassDescription(
    "Writes to a file, which it rolls, compresses and prunes. See [Files](files.md).")
public final class FileAppenderFactory extends FileOptions implements AppenderFactory, Checkable {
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
      "The archives' names: `%d` or `%d{format, zone}` for the date, `%i` or `%3i` for an index,"
          + " `%pid`. An ending such as `.gz` compresses.")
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
      "In a `window` the newest archive is 1, and older ones move up; it is the default for an"
          + " active file and a pattern without a date.")
  private @Nullable Indexing index;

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

  @Override
  public void check(CheckContext context) {
    checkWriting(context);
    if (latestLink != null) {
      context.claimPath("latestLink", latestLink.toString());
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
        checkArchive(context, archivedLogFilenamePattern, pattern("", ZoneOffset.UTC));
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
  }

  private void checkArchive(CheckContext context, String text, ArchivePattern pattern) {
    Path active = activePath();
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
    if (active != null && pattern.recognise(active, Instant.EPOCH).isPresent()) {
      context.error(
          "currentLogFilename", "is a name that " + PATTERN + " can make too; change one of them");
    }
    if (index == Indexing.WINDOW && (active == null || !pattern.hasIndex())) {
      context.error("index", "a window needs currentLogFilename, and %i in the pattern");
    }
    if (totalSizeCap != null && retention != null && retention.hasTotalSize()) {
      context.error("totalSizeCap", "cannot go with retention.maxTotalSize; remove one of the two");
    }
    Compression.check(context, text, converters);
    DateFormats.slipIn(text).ifPresent(slip -> context.warn(PATTERN, slip));
    context.claimPath(PATTERN, text);
    explain(context, pattern.periods());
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
    context.explain(when.toString());
    context.explain(limits(periods != null).describe(periods));
  }

  @Override
  public Appender build(BuildContext context) throws IOException {
    List<FileConverter> all = new ArrayList<>();
    for (FileConverterFactory factory : converters) {
      all.add(factory.build(context));
    }
    FileSettings settings = writing(Converters.at(FileConverter.Stage.WRITE, all), context);
    Archiver archiver =
        archive
            ? archiver(Converters.at(FileConverter.Stage.ARCHIVE, all), settings, context)
            : null;
    Path active = activePath();
    Naming naming =
        active == null
            ? new PatternNaming(requireNonNull(archiver), latestLink, context)
            : new FixedNaming(active, archiver);
    if (!settings.onDemand()) {
      ActiveFile.create(naming.first(context.clock().instant()).path(), settings.ownership())
          .close();
    }
    List<RollingPolicy> policies =
        archiver == null ? List.of() : policies(archiver.pattern().periods(), context);
    RollingFile file =
        new RollingFile(
            naming,
            new RollSchedule(policies, settings.encoding().preamble().length),
            archiver,
            settings,
            context);
    ProcessLock processLock =
        active != null && settings.shared()
            ? new SharedFileLock(file, LockFile.beside(active, "lock", settings.ownership()))
            : ProcessLock.NONE;
    return new FileAppender(file, processLock, archiver, settings, context);
  }

  private Archiver archiver(List<FileConverter> given, FileSettings settings, BuildContext context)
      throws IOException {
    String text = requireNonNull(archivedLogFilenamePattern);
    List<FileConverter> forArchives =
        given.isEmpty()
            ? Compression.of(text).map(implied -> implied.factory().build(context)).stream()
                .toList()
            : given;
    Path active = activePath();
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
    ArchivePattern pattern = pattern(ownEnding, context.timeZone());
    boolean window =
        index == null
            ? pattern.periods() == null && pattern.hasIndex() && active != null
            : index == Indexing.WINDOW;
    Path prefix = active != null ? active : pattern.ownName();
    Pruner pruner =
        new Pruner(
            pattern,
            window,
            limits(pattern.periods() != null),
            rollingPolicies.isEmpty(),
            settings,
            context);
    LockFile lock =
        settings.shared() || pattern.hasPid()
            ? LockFile.beside(
                settings.shared() ? prefix : pattern.ownName(), "archiving", settings.ownership())
            : null;
    return new Archiver(
        new ArchiveStore(pattern, prefix, window, forArchives, settings, context), pruner, lock);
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
            null,
            totalSizeCap == null ? 0 : totalSizeCap.bytes(),
            false,
            false);
    return retention == null ? shorthand : retention.addTo(shorthand);
  }

  private List<RollingPolicy> policies(@Nullable Periods periods, BuildContext context) {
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
  private ArchivePattern pattern(String ownEnding, ZoneId appenderZone) {
    String text = requireNonNull(archivedLogFilenamePattern);
    return ArchivePattern.parse(
        text,
        Compression.of(text).map(Compression::suffix).orElse(ownEnding),
        rollingPolicies.isEmpty() ? ZoneId.systemDefault() : appenderZone);
  }
}
