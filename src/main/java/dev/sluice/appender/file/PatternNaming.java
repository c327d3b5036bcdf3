package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Each file is written under the name that it keeps, less the suffix that compression adds. */
final class PatternNaming implements Naming {
  private final Archiver archiver;
  private final ArchivePattern plain;
  private final @Nullable Path link;
  private final BuildContext context;

  PatternNaming(Archiver archiver, @Nullable Path link, BuildContext context) {
    this.archiver = archiver;
    this.link = link == null ? null : link.toAbsolutePath().normalize();
    this.context = context;
    plain = archiver.pattern().plain();
  }

  @Override
  public Slot first(Instant now) throws IOException {
    return VanishedFileRetry.retry(() -> findFirst(now));
  }

  private Slot findFirst(Instant now) throws IOException {
    // With policies of its own, the newest file can be of an earlier period and still not be due.
    Optional<Archive> newest =
        plain.list(now).stream()
            .filter(
                each ->
                    each.name().pid() == ArchiveName.OWN_PID && !each.name().time().isAfter(now))
            .reduce((older, newer) -> newer);
    if (newest.isPresent()
        && nextIndex(newest.get().name().time()) == newest.get().name().index() + 1
        && !isArchived(newest.get().name())) {
      Instant period = newest.get().name().time();
      Instant modified = Files.getLastModifiedTime(newest.get().path()).toInstant();
      Periods periods = plain.periods();
      boolean inPeriod = periods == null || periods.start(modified).equals(period);
      return slot(
          newest.get().path(),
          inPeriod && modified.isBefore(now) ? modified : periods == null ? now : period);
    }
    return slot(plain.path(new ArchiveName(now, nextIndex(now))), now);
  }

  @Override
  public void recover(Slot active, Instant now) throws IOException {
    for (Archive left : archiver.converts() ? plain.list(now) : List.<Archive>of()) {
      if (!left.path().equals(active.path()) && !left.name().isOfAnotherLiveProcess()) {
        retire(left);
      }
    }
  }

  @Override
  public Slot next(Slot closed, Instant now) throws IOException {
    Archive archive =
        plain
            .recognise(closed.path(), now)
            .orElseThrow(() -> new IOException("not one of ours: " + closed.path()));
    boolean samePeriod = closed.hasContent() && archive.name().time().equals(plain.periodOf(now));
    retire(archive);
    return slot(
        plain.path(
            new ArchiveName(
                now, Math.max(nextIndex(now), samePeriod ? archive.name().index() + 1 : 0))),
        now);
  }

  /** Replaces the link in one step, so that a reader never finds it missing. */
  @Override
  public void opened(Path file) {
    if (link == null) {
      return;
    }
    try {
      if (Files.exists(link, LinkOption.NOFOLLOW_LINKS) && !Files.isSymbolicLink(link)) {
        throw new IOException("a file that is not a link is in its place");
      }
      Path folder = requireNonNull(link.getParent());
      Path next = folder.resolve("." + link.getFileName() + ".tmp");
      Files.deleteIfExists(next);
      Files.createSymbolicLink(
          next, Files.createDirectories(folder).toRealPath().relativize(file.toRealPath()));
      Files.move(next, link, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | UnsupportedOperationException e) {
      context.report(Level.WARN, "cannot point " + link + " at the active file", e);
    }
  }

  private void retire(Archive file) throws IOException {
    if (file.path().toFile().length() == 0) {
      Files.deleteIfExists(file.path());
    } else if (archiver.converts()) {
      // An archive that has the name already is another's, and must not be taken for this file's
      // finished one.
      try {
        archiver.accept(
            file.path(),
            isArchived(file.name()) ? file.name().withIndex(RolledFile.UNCLAIMED) : file.name());
      } catch (NoSuchFileException e) {
        // A file that has gone since the listing needs no archive.
        if (Files.exists(file.path())) {
          throw e;
        }
      }
    }
  }

  private int nextIndex(Instant time) throws IOException {
    // In the order in which a file passes through these states, so that none is missed on its way.
    List<Archive> all = new ArrayList<>(plain.list(time));
    all.addAll(archiver.waiting());
    all.addAll(archiver.pattern().list(time));
    return plain.nextIndex(new ArchiveName(time, 0), all);
  }

  private boolean isArchived(ArchiveName name) {
    return archiver.converts() && Files.exists(archiver.pattern().path(name));
  }

  private Slot slot(Path path, Instant begun) {
    archiver.spare(path);
    return new Slot(path, begun);
  }
}
