package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each file is written under the name that it keeps, less the suffix that compression adds. */
final class PatternNaming implements Naming {
  private final Archiver archiver;
  private final ArchivePattern plain;
  private final @Nullable LatestLink link;
  private final FileSettings settings;

  /** No file is of a later period, so a new one needs no look at the folder. */
  private Instant latestPeriod = Instant.MAX;

  PatternNaming(Archiver archiver, @Nullable LatestLink link, FileSettings settings) {
    this.archiver = archiver;
    this.link = link;
    this.settings = settings;
    plain = archiver.pattern().plain();
  }

  @Override
  public Slot first(Instant now) throws IOException {
    return VanishedFileRetry.retry(() -> findFirst(now));
  }

  private Slot findFirst(Instant now) throws IOException {
    List<Archive> files = archiver.list(plain);
    List<ArchiveName> taken = takenNames(files);
    latestPeriod =
        plain.periodOf(
            taken.stream()
                .map(ArchiveName::time)
                .filter(now::isBefore)
                .max(Comparator.naturalOrder())
                .orElse(now));
    // With policies of its own, the newest file can be of an earlier period and still not be due.
    Archive newest =
        files.stream()
            .filter(
                each ->
                    each.name().pid() == ArchiveName.OWN_PID
                        && !plain.periodOf(each.name().time()).isAfter(now))
            .reduce((older, newer) -> newer)
            .orElse(null);
    if (newest == null
        || nextIndex(newest.name(), taken) != newest.name().index() + 1
        || isArchived(newest.name())
        || settings.isSealed(newest.path())) {
      return freeSlot(now, nextIndex(new ArchiveName(now, 0), taken));
    }
    Instant period = plain.periodOf(newest.name().time());
    Instant modified = Files.getLastModifiedTime(newest.path()).toInstant();
    boolean inPeriod = plain.periodOf(modified).equals(period);
    archiver.spare(newest.path());
    return new Slot(
        newest.path(),
        inPeriod && modified.isBefore(now) ? modified : plain.periods() == null ? now : period);
  }

  @Override
  public void recover(Slot active) throws IOException {
    if (!archiver.converts()
        && !(settings.mapped() && plain.hasPid())
        && !settings.hasArchivePermissions()) {
      return;
    }
    Map<Long, Path> lastOfProcess = new HashMap<>();
    for (Archive left : archiver.list(plain)) {
      if (!left.path().equals(active.path()) && !left.name().isOfAnotherLiveProcess()) {
        if (archiver.converts()) {
          settings.trimPadding(left.path());
          retire(left);
        } else {
          lastOfProcess.put(left.name().pid(), left.path());
        }
      }
    }
    for (Path left : lastOfProcess.values()) {
      if (Files.exists(left) && !settings.isSealed(left)) {
        settings.trimPadding(left);
        archiver.seal(left);
      }
    }
  }

  @Override
  public Path standby() {
    return Path.of(
        archiver.pattern().ownName() + (plain.hasPid() ? "-" + ArchiveName.OWN_PID : "") + ".next");
  }

  @Override
  public boolean keepsItsName() {
    return false;
  }

  @Override
  public Slot next(Slot closed, Instant now) throws IOException {
    Archive archive =
        plain
            .recogniser(now)
            .apply(closed.path())
            .orElseThrow(() -> new IOException("not one of ours: " + closed.path()));
    ArchiveName next = new ArchiveName(now, 0);
    int index;
    if (plain.seriesOf(archive.name()).equals(plain.seriesOf(next))) {
      index = archive.name().index() + (closed.hasContent() ? 1 : 0);
    } else if (plain.periodOf(now).isAfter(latestPeriod)) {
      latestPeriod = plain.periodOf(now);
      index = archiver.firstIndex();
    } else {
      index = nextIndex(next, takenNames(archiver.list(plain)));
    }
    retire(archive);
    return freeSlot(now, index);
  }

  @Override
  public void opened(Path file) {
    if (link != null) {
      link.pointAt(file);
    }
  }

  private void retire(Archive file) throws IOException {
    if (file.path().toFile().length() == 0) {
      Files.deleteIfExists(file.path());
    } else if (!archiver.converts()) {
      archiver.acceptInPlace(file);
    } else {
      try {
        archiver.accept(file.path(), file.name());
      } catch (NoSuchFileException e) {
        // A file that has gone since the listing needs no archive.
        if (Files.exists(file.path())) {
          throw e;
        }
      }
    }
  }

  private List<ArchiveName> takenNames(List<Archive> plainFiles) throws IOException {
    List<ArchiveName> names = new ArrayList<>(archiver.converts() ? archiver.names() : List.of());
    plainFiles.forEach(each -> names.add(each.name()));
    return names;
  }

  private int nextIndex(ArchiveName name, List<ArchiveName> taken) {
    String series = plain.seriesOf(name);
    return taken.stream()
        .filter(each -> plain.seriesOf(each).equals(series))
        .mapToInt(each -> each.index() + 1)
        .reduce(archiver.firstIndex(), Math::max);
  }

  private boolean isArchived(ArchiveName name) {
    return archiver.converts() && Files.exists(archiver.pattern().path(name));
  }

  private Slot freeSlot(Instant begun, int leastIndex) {
    ArchiveName name = new ArchiveName(begun, leastIndex);
    while (Files.exists(plain.path(name), LinkOption.NOFOLLOW_LINKS) || isArchived(name)) {
      name = name.withIndex(name.index() + 1);
    }
    archiver.spare(plain.path(name));
    return new Slot(plain.path(name), begun);
  }
}
