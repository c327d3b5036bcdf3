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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The {@code file} appender. */
@JsonTypeName("file")
@JsonClassDescription("Writes to a file, which it rolls, compresses and prunes.")
public final class FileAppenderFactory implements AppenderFactory, Checkable {
  private static final String PATTERN = "archivedLogFilenamePattern";

  @JsonProperty
  @JsonPropertyDescription(
      "The active file. Without it, each file is written under its archive's name.")
  private @Nullable Path currentLogFilename;

  @JsonProperty
  @JsonPropertyDescription("Whether the file rolls.")
  private boolean archive = true;

  @JsonProperty
  @JsonPropertyDescription(
      "The archives' names: `%d` or `%d{format, zone}` for the date, `%i` for an index. An ending"
          + " such as `.gz` compresses.")
  private @Nullable String archivedLogFilenamePattern;

  @JsonProperty
  @JsonPropertyDescription(
      "With `%d`, how many past periods are kept, 0 for all; without it, how many files. The"
          + " default applies only without `rollingPolicies`.")
  @Min(0)
  private @Nullable Integer archivedFileCount;

  @JsonProperty
  @JsonPropertyDescription(
      "Rolls before an event would take the file past this size. The pattern needs `%i`.")
  private @Nullable DataSize maxFileSize;

  @JsonProperty
  @JsonPropertyDescription(
      "The oldest archives are deleted while all together are larger than this.")
  private @Nullable DataSize totalSizeCap;

  @JsonProperty
  @JsonPropertyDescription("The most bytes in one system call, unless one event is larger.")
  private DataSize bufferSize = new DataSize(512 << 10);

  @JsonProperty
  @JsonPropertyDescription(
      "Accepted for Dropwizard's sake. Either way, events are written in batches as soon as the"
          + " writer gets to them.")
  private boolean immediateFlush = true;

  @JsonProperty
  @JsonPropertyDescription("When to roll. With these, the pattern's date only names the archives.")
  private List<RollingPolicyFactory> rollingPolicies = List.of();

  @JsonProperty
  @JsonPropertyDescription(
      "What the file's bytes pass through, in order. They replace the compression that the"
          + " pattern's ending implies.")
  private List<FileConverterFactory> converters = List.of();

  @Override
  public void check(CheckContext context) {
    if (currentLogFilename != null) {
      context.claimPath("currentLogFilename", currentLogFilename.toString());
      context.explain("writes " + currentLogFilename + (archive ? "" : ", which never rolls"));
    }
    if (bufferSize.bytes() == 0) {
      context.error("bufferSize", "must be more than 0");
    }
    if (!immediateFlush && context.isSet("async")) {
      context.warn(
          "immediateFlush",
          "has no effect: with \"async: false\" each event is written at once, and otherwise in"
              + " batches");
    }
    if (!archive) {
      checkWithoutArchive(context);
    } else if (archivedLogFilenamePattern == null) {
      if (!context.isSet(PATTERN)) {
        context.error(PATTERN, "is required, as in logs/app-%d.log.gz; or set \"archive: false\"");
      }
    } else {
      try {
        checkArchive(context, pattern());
        context.claimPath(PATTERN, archivedLogFilenamePattern);
        explainArchive(context, pattern().periods());
        DateFormats.slipIn(archivedLogFilenamePattern)
            .ifPresent(slip -> context.warn(PATTERN, slip));
      } catch (IllegalArgumentException e) {
        context.error(PATTERN, String.valueOf(e.getMessage()));
      }
    }
  }

  private void checkWithoutArchive(CheckContext context) {
    if (!context.isSet("currentLogFilename")) {
      context.error("currentLogFilename", "is required with \"archive: false\"");
    }
    if (!rollingPolicies.isEmpty()) {
      context.error(
          "rollingPolicies", "cannot roll with \"archive: false\"; remove one of the two");
    }
    if (maxFileSize != null) {
      context.warn(
          "maxFileSize", "has no effect with \"archive: false\", so the file grows without limit");
    }
  }

  private void checkArchive(CheckContext context, ArchivePattern pattern) {
    if (maxFileSize != null && maxFileSize.bytes() == 0) {
      context.error("maxFileSize", "must be more than 0");
    }
    if (maxFileSize != null && !pattern.hasIndex()) {
      context.error(PATTERN, "needs %i to go with maxFileSize, as in app-%d-%i.log.gz");
    }
    if (pattern.hasIndex() && !context.isSet("maxFileSize") && !context.isSet("rollingPolicies")) {
      context.error(PATTERN, "has %i, which needs maxFileSize or rollingPolicies");
    }
    if (currentLogFilename != null && pattern.recognise(active(), Instant.EPOCH).isPresent()) {
      context.error(
          "currentLogFilename", "is a name that " + PATTERN + " can make too; change one of them");
    }
  }

  private void explainArchive(CheckContext context, @Nullable Periods periods) {
    StringJoiner when = new StringJoiner(" and ", "rolls ", " to " + archivedLogFilenamePattern);
    if (!rollingPolicies.isEmpty()) {
      when.add("by its rollingPolicies");
    } else if (periods != null) {
      when.add("every " + periods.word());
    }
    if (maxFileSize != null) {
      when.add("at " + maxFileSize);
    }
    context.explain(when.toString());
    context.explain(retention(periods != null).describe(periods));
  }

  @Override
  public Appender build(BuildContext context) throws IOException {
    List<FileConverter> all = converters.stream().map(factory -> factory.build(context)).toList();
    Archiver archiver = archive ? archiver(all, context) : null;
    Naming naming =
        currentLogFilename == null
            ? new PatternNaming(requireNonNull(archiver))
            : new FixedNaming(active(), archiver);
    ActiveFile.create(naming.first(context.clock().instant()).path()).close();
    RollSchedule schedule =
        new RollSchedule(
            archiver == null ? List.of() : policies(archiver.pattern().periods(), context));
    RollingFile file =
        new RollingFile(
            naming, schedule, archiver, Converters.at(FileConverter.Stage.WRITE, all), context);
    return new FileAppender(
        file, archiver, (int) Math.min(bufferSize.bytes(), Integer.MAX_VALUE), context);
  }

  private Archiver archiver(List<FileConverter> all, BuildContext context) {
    ArchivePattern pattern = pattern();
    List<FileConverter> forArchives = Converters.at(FileConverter.Stage.ARCHIVE, all);
    if (forArchives.isEmpty()) {
      forArchives =
          compression().map(implied -> implied.factory().build(context)).stream().toList();
    }
    boolean dated = pattern.periods() != null;

    Path prefix = currentLogFilename != null ? active() : pattern.ownName();
    return new Archiver(
        new ArchiveStore(
            pattern,
            prefix,
            !dated && currentLogFilename != null,
            forArchives,
            retention(dated),
            context));
  }

  private Retention retention(boolean dated) {
    int count = archivedFileCount != null ? archivedFileCount : rollingPolicies.isEmpty() ? 5 : 0;
    // Dropwizard's window has at least one file, even for a count of 0.
    int files = dated || (archivedFileCount == null && count == 0) ? 0 : Math.max(1, count);
    return new Retention(dated ? count : 0, files, totalSizeCap == null ? 0 : totalSizeCap.bytes());
  }

  private List<RollingPolicy> policies(@Nullable Periods periods, BuildContext context) {
    List<RollingPolicy> policies = new ArrayList<>();
    rollingPolicies.forEach(factory -> policies.add(factory.build(context)));
    if (policies.isEmpty() && periods != null) {
      policies.add(new TimePolicy(periods::end));
    }
    if (maxFileSize != null) {
      policies.add(new SizePolicy(maxFileSize.bytes()));
    }
    return policies;
  }

  private ArchivePattern pattern() {
    return ArchivePattern.parse(
        requireNonNull(archivedLogFilenamePattern),
        compression().map(Compression::suffix).orElse(""));
  }

  private Optional<Compression> compression() {
    return Compression.of(requireNonNull(archivedLogFilenamePattern));
  }

  private Path active() {
    return requireNonNull(currentLogFilename).toAbsolutePath().normalize();
  }
}
