package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes archives' names, and knows them again. */
final class ArchivePattern {
  private final Path folder;
  private final List<NamePart> parts;
  private final String suffix;
  private final @Nullable Periods periods;
  private final Pattern regex;

  private ArchivePattern(
      Path folder, List<NamePart> parts, String suffix, @Nullable Periods periods) {
    this.folder = folder;
    this.parts = parts;
    this.suffix = suffix;
    this.periods = periods;
    regex =
        Pattern.compile(
            parts.stream().map(part -> "(" + part.regex() + ")").collect(Collectors.joining())
                + Pattern.quote(suffix));
  }

  /**
   * Parses a pattern, touching no file.
   *
   * @param suffix the pattern's ending that stands for compression, if any
   * @throws IllegalArgumentException with a message for the pattern's author
   */
  static ArchivePattern parse(String pattern, String suffix, ZoneId defaultZone) {
    String slashed = pattern.replace('\\', '/');
    int token = slashed.indexOf('%');
    if (token < 0) {
      throw new IllegalArgumentException(
          "every archive would get the same name; add %d for the date, or %i for an index");
    }
    int name = slashed.lastIndexOf('/', token) + 1;
    String rest =
        slashed.substring(name, slashed.length() - suffix.length()).replaceAll("/(\\.?/)+", "/");
    List<NamePart> parts = new ArrayList<>(NameParser.parse(rest));
    if (parts.stream().noneMatch(NamePart.Index.class::isInstance)) {
      parts.add(new NamePart.Tiebreak());
    }
    Periods periods = periodsOf(parts, defaultZone);
    Path folder = Path.of(slashed.substring(0, name)).toAbsolutePath().normalize();
    ArchivePattern parsed = new ArchivePattern(folder, parts, suffix, periods);
    // Fails on a name that this system cannot have.
    parsed.path(new ArchiveName(Instant.EPOCH, 0));
    return parsed;
  }

  /** Gives all the dates the one zone that any of them names. */
  private static @Nullable Periods periodsOf(List<NamePart> parts, ZoneId defaultZone) {
    List<NamePart.Date> dates =
        parts.stream()
            .filter(NamePart.Date.class::isInstance)
            .map(NamePart.Date.class::cast)
            .toList();
    List<ZoneId> zones =
        dates.stream().map(NamePart.Date::zone).filter(Objects::nonNull).distinct().toList();
    if (zones.size() > 1) {
      throw new IllegalArgumentException("its dates are in different time zones; name one");
    }
    ZoneId zone = zones.isEmpty() ? defaultZone : requireNonNull(zones.get(0));
    parts.replaceAll(
        part ->
            part instanceof NamePart.Date date
                ? new NamePart.Date(date.formatter().withZone(zone), zone)
                : part);
    DateTimeFormatterBuilder joined = new DateTimeFormatterBuilder();
    dates.forEach(date -> joined.append(date.formatter()).appendLiteral('|'));
    return dates.isEmpty() ? null : new Periods(joined.toFormatter(Locale.getDefault()), zone);
  }

  /** The same names without the compression suffix. */
  ArchivePattern plain() {
    return new ArchivePattern(folder, parts, "", periods);
  }

  /** The folder that all the archives are in or under. */
  Path folder() {
    return folder;
  }

  /** A hidden name in that folder that belongs to this pattern alone. */
  Path ownName() {
    return folder.resolve(".sluice-" + Integer.toHexString(regex.pattern().hashCode()));
  }

  /** Null if the name has no date. */
  @Nullable Periods periods() {
    return periods;
  }

  boolean hasIndex() {
    return parts.stream().anyMatch(NamePart.Index.class::isInstance);
  }

  boolean hasPid() {
    return parts.stream().anyMatch(NamePart.Pid.class::isInstance);
  }

  Path path(ArchiveName name) {
    return folder.resolve(text(name));
  }

  /** The period that an archive of a file begun at this time is filed under. */
  Instant periodOf(Instant time) {
    return periods == null ? Instant.EPOCH : periods.start(time);
  }

  /** An index above all that the period's archives have. */
  int nextIndex(ArchiveName name, List<Archive> archives) {
    Instant period = periodOf(name.time());
    boolean perProcess = hasPid();
    return archives.stream()
        .map(Archive::name)
        .filter(each -> each.time().equals(period) && (!perProcess || each.pid() == name.pid()))
        .mapToInt(each -> each.index() + 1)
        .max()
        .orElse(periods == null && hasIndex() ? 1 : 0);
  }

  /** The files on disk that this pattern could have made, by period and then by index. */
  List<Archive> list(Instant now) throws IOException {
    List<Archive> archives = new ArrayList<>();
    collect(folder, folder.relativize(path(new ArchiveName(now, 0))).getNameCount(), now, archives);
    archives.sort(
        Comparator.comparing(
            Archive::name,
            Comparator.comparing(ArchiveName::time).thenComparingInt(ArchiveName::index)));
    return archives;
  }

  private void collect(Path directory, int depth, Instant now, List<Archive> archives)
      throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      for (Path entry : entries) {
        if (depth > 1) {
          collect(entry, depth - 1, now, archives);
        } else {
          recognise(entry, now)
              .filter(each -> Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS))
              .ifPresent(archives::add);
        }
      }
    } catch (DirectoryIteratorException e) {
      // Some file systems report a folder that is deleted while it is being read.
      if (Files.exists(directory)) {
        throw e.getCause();
      }
    } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException notOurs) {
      // Nothing has been archived there.
    }
  }

  /**
   * Reads a path as an archive's name; it must be exactly what the pattern makes of the date and
   * index read.
   */
  Optional<Archive> recognise(Path path, Instant now) {
    String name =
        path.startsWith(folder)
            ? folder.relativize(path).toString().replace(File.separatorChar, '/')
            : "";
    Matcher match = regex.matcher(name);
    if (!match.matches()) {
      return Optional.empty();
    }
    StringBuilder dates = new StringBuilder();
    String digits = "";
    long pid = ArchiveName.OWN_PID;
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof NamePart.Date) {
        dates.append(match.group(i + 1)).append('|');
      } else if (parts.get(i) instanceof NamePart.Pid) {
        pid = Long.parseLong(match.group(i + 1));
      } else if (parts.get(i) instanceof NamePart.Index
          || parts.get(i) instanceof NamePart.Tiebreak) {
        digits = match.group(i + 1).replace(".", "");
      }
    }
    int index = digits.isEmpty() ? 0 : Integer.parseInt(digits);
    Optional<Instant> period =
        periods == null ? Optional.of(Instant.EPOCH) : periods.parse(dates.toString(), now);
    ArchiveName read = new ArchiveName(period.orElse(Instant.EPOCH), index, pid);
    return period.isPresent() && text(read).equals(name)
        ? Optional.of(new Archive(path, read))
        : Optional.empty();
  }

  private String text(ArchiveName name) {
    return parts.stream().map(part -> part.text(name)).collect(Collectors.joining()) + suffix;
  }
}
