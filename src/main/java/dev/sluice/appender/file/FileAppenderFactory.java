package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.Level;
import dev.sluice.spi.RollingPolicy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code file} appender. */
@JsonTypeName("file")
@JsonClassDescription(
    "Writes to a file, which it rolls, compresses and prunes. See [Files](files.md).")
public final class FileAppenderFactory extends ArchiveOptions
    implements AppenderFactory, Checkable {
  @Override
  public void check(CheckContext context) {
    checkWriting(context, rolls());
    checkArchiving(context);
  }

  @Override
  public Appender build(BuildContext context) throws IOException {
    List<FileConverter> converters = converters(context);
    FileSettings settings = writing(Converters.at(FileConverter.Stage.WRITE, converters), context);
    ActiveName name = activeName();
    boolean special = name != null && name.isSpecial();
    if (name != null && special) {
      if (rolls() || settings.mapped()) {
        context.report(
            Level.WARN,
            name.path() + " is no regular file, so it is neither rolled nor mapped",
            null);
      }
      settings = settings.forDevice();
      if (name.isPipe()) {
        return new PipeAppender(name.path(), settings);
      }
    }
    Path active = name == null ? null : rolls() && !special ? name.target() : name.path();
    Archiver archiver =
        rolls() && !special
            ? archiver(
                active, Converters.at(FileConverter.Stage.ARCHIVE, converters), settings, context)
            : null;
    Naming naming =
        name == null
            ? new PatternNaming(requireNonNull(archiver), latestLink(context), settings)
            : new FixedNaming(name, requireNonNull(active), archiver, settings);
    List<RollingPolicy> policies =
        archiver == null ? List.of() : policies(archiver.pattern().periods(), context);
    RollingFile file =
        new RollingFile(
            naming,
            new RollSchedule(policies, settings.encoding().preamble().length),
            archiver,
            settings,
            context);
    ProcessLock lock = special ? ProcessLock.NONE : processLock(file, name, archiver, settings);
    if (!settings.onDemand()) {
      ActiveFile.create(naming.first(context.clock().instant()).path(), settings.ownership())
          .close();
      if (settings.mapped()) {
        lock.begin();
      }
    }
    if (archiver != null) {
      warnIfUnwritable(
          archiver.pattern().folder(),
          "the folder of archivedLogFilenamePattern, so rolled files will wait beside the active"
              + " one",
          context);
    }
    if (archiver != null && active != null) {
      warnIfUnwritable(
          requireNonNull(active.getParent()),
          "the folder of currentLogFilename, so the file cannot roll",
          context);
    }
    return new FileAppender(file, lock, archiver, settings, context);
  }

  private static ProcessLock processLock(
      RollingFile file,
      @Nullable ActiveName name,
      @Nullable Archiver archiver,
      FileSettings settings)
      throws IOException {
    if (name == null && requireNonNull(archiver).pattern().hasPid()) {
      return ProcessLock.NONE;
    }
    Path path = name != null ? name.target() : requireNonNull(archiver).pattern().ownName();
    MappingLock mapping =
        new MappingLock(path.toFile().getCanonicalFile().toPath(), settings.ownership());
    if (settings.mapped()) {
      return name != null && name.hasPid() ? ProcessLock.NONE : mapping;
    }
    mapping.requireFree();
    return settings.shared()
        ? new SharedFileLock(file, LockFile.beside(path, "lock", settings.ownership()))
        : ProcessLock.NONE;
  }

  private static void warnIfUnwritable(Path folder, String role, BuildContext context) {
    if (!Folders.takeFiles(folder)) {
      context.report(Level.WARN, "cannot write in " + folder + ", " + role, null);
    }
  }
}
