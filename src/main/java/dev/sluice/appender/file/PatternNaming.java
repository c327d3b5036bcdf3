package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Each file is written under the name that it keeps, less the suffix that compression adds. */
final class PatternNaming implements Naming {
  private final Archiver archiver;
  private final ArchivePattern plain;

  PatternNaming(Archiver archiver) {
    this.archiver = archiver;
    plain = archiver.pattern().plain();
  }

  @Override
  public Slot first(Instant now) throws IOException {
    int next = nextIndex(now);
    Path last = plain.path(now, next - 1);
    if (next > 0 && Files.exists(last) && !isArchived(now, next - 1)) {
      Instant modified = Files.getLastModifiedTime(last).toInstant();
      boolean trusted =
          modified.isBefore(now) && plain.periodOf(modified).equals(plain.periodOf(now));
      return slot(last, trusted ? modified : now);
    }
    return slot(plain.path(now, next), now);
  }

  @Override
  public void recover(Slot active, Instant now) throws IOException {
    if (archiver.converts()) {
      for (Archive left : plain.list(now)) {
        if (!left.path().equals(active.path())) {
          retire(left);
        }
      }
    }
  }

  @Override
  public Slot next(Slot closed, Instant now) throws IOException {
    Archive archive =
        plain
            .recognise(closed.path(), now)
            .orElseThrow(() -> new IOException("not one of ours: " + closed.path()));
    boolean samePeriod = closed.hasContent() && archive.period().equals(plain.periodOf(now));
    retire(archive);
    return slot(
        plain.path(now, Math.max(nextIndex(now), samePeriod ? archive.index() + 1 : 0)), now);
  }

  private void retire(Archive file) throws IOException {
    if (file.path().toFile().length() == 0) {
      Files.deleteIfExists(file.path());
    } else if (archiver.converts()) {
      archiver.accept(file.path(), file.period(), file.index());
    }
  }

  private int nextIndex(Instant now) throws IOException {
    // In the order in which a file passes through these states, so that none is missed on its way.
    List<Archive> all = new ArrayList<>(plain.list(now));
    all.addAll(archiver.waiting());
    all.addAll(archiver.pattern().list(now));
    return plain.nextIndex(now, all);
  }

  private boolean isArchived(Instant time, int index) {
    return archiver.converts() && Files.exists(archiver.pattern().path(time, index));
  }

  private Slot slot(Path path, Instant begun) {
    archiver.spare(path);
    return new Slot(path, begun);
  }
}
