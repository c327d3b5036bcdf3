package dev.sluice.appender.file;

import dev.sluice.spi.CheckContext;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
  private final @Nullable DateReader dates;
  private final Pattern regex;
  private final boolean hasIndex;
  private final boolean hasPid;

  private ArchivePattern(
      Path folder,
      List<NamePart> parts,
      String suffix,
      @Nullable Periods periods,
      @Nullable DateReader dates) {
    this.folder = folder;
    this.parts = parts;
    this.suffix = suffix;
    this.periods = periods;
    this.dates = dates;
    regex =
        Pattern.compile(
            parts.stream().map(part -> "(" + part.regex() + ")").collect(Collectors.joining())
                + Pattern.quote(suffix));
    hasIndex = parts.stream().anyMatch(NamePart.Index.class::isInstance);
    hasPid = parts.stream().anyMatch(NamePart.Pid.class::isInstance);
  }

  /**
   * Parses a pattern, touching no file.
   *
   * @param suffix the pattern's ending that stands for compression, if any
   * @throws IllegalArgumentException with a message for the pattern's author
   */
  static ArchivePattern parse(String pattern, String suffix, ZoneId defaultZone) {
    String slashed = pattern.replace('\\', '/');
    // Blanked out at its own length, so that a host's folder counts among the fixed ones.
    int token = HostToken.replace(slashed, "_host").indexOf('%');
    if (token < 0) {
      throw new IllegalArgumentException(
          "every archive would get the same name; add %d for the date, or %i for an index");
    }
    int name = slashed.lastIndexOf('/', token) + 1;
    String rest =
        slashed.substring(name, slashed.length() - suffix.length()).replaceAll("/(\\.?/)+", "/");
    List<NamePart> parts = new ArrayList<>(NameParser.parse(rest, defaultZone));
    if (parts.stream().noneMatch(NamePart.Index.class::isInstance)) {
      parts.add(new NamePart.Tiebreak());
    }
    Path folder = Path.of(HostToken.fill(slashed.substring(0, name))).toAbsolutePath().normalize();
    List<NamePart.Date> all =
        parts.stream()
            .filter(NamePart.Date.class::isInstance)
            .map(NamePart.Date.class::cast)
            .toList();
    ArchivePattern parsed;
    if (all.isEmpty()) {
      parsed = new ArchivePattern(folder, parts, suffix, null, null);
    } else {
      List<NamePart.Date> primary = all.stream().filter(date -> !date.auxiliary()).toList();
      ZoneId zone = all.get(0).formatter().getZone();
      DateTimeFormatter whole = joined(all, zone);
      parsed =
          new ArchivePattern(
              folder,
              parts,
              suffix,
              new Periods(primary.isEmpty() ? whole : joined(primary, zone), whole, zone),
              new DateReader(whole, zone));
    }
    // Fails on a name that this system cannot have.
    parsed.path(new ArchiveName(Instant.EPOCH, 0));
    return parsed;
  }

  private static DateTimeFormatter joined(List<NamePart.Date> dates, ZoneId zone) {
    DateTimeFormatterBuilder joined = new DateTimeFormatterBuilder();
    dates.forEach(date -> joined.append(date.formatter()).appendLiteral('|'));
    return joined.toFormatter(Locale.getDefault()).withZone(zone);
  }

  /** The same names without the compression suffix. */
  ArchivePattern plain() {
    return suffix.isEmpty() ? this : new ArchivePattern(folder, parts, "", periods, dates);
  }

  /** The folder that all the archives are in or under. */
  Path folder() {
    return folder;
  }

  /** How many levels below that folder they are. */
  int depth() {
    return folder.relativize(path(new ArchiveName(Instant.EPOCH, 0))).getNameCount();
  }

  /** A hidden name in that folder that belongs to this pattern alone. It is a stored format. */
  Path ownName() {
    return folder.resolve(".sluice-" + Integer.toHexString(regex.pattern().hashCode()));
  }

  /** Declares all the names that retention can take. */
  void claim(CheckContext context, String option) {
    context.claimNames(
        option,
        folder,
        parts.stream().map(NamePart::claim).collect(Collectors.joining()) + Pattern.quote(suffix));
  }

  /** Null if the name has no date. */
  @Nullable Periods periods() {
    return periods;
  }

  boolean hasIndex() {
    return hasIndex;
  }

  boolean hasPid() {
    return hasPid;
  }

  Path path(ArchiveName name) {
    return folder.resolve(text(name));
  }

  /** The period that an archive of a file begun at this time is filed under. */
  Instant periodOf(Instant time) {
    return periods == null ? Instant.EPOCH : periods.start(time);
  }

  /** What the archives that count their indexes together have in common. */
  String seriesOf(ArchiveName name) {
    return !hasIndex
        ? text(name.withIndex(0))
        : (periods == null ? "" : periods.text(name.time())) + (hasPid ? name.pid() : "");
  }

  /**
   * Of the two times that a name has when the clocks go back, the one that the file can be from.
   */
  ArchiveName withTimeNearest(ArchiveName name, Instant modified) {
    Instant later = dates == null ? name.time() : dates.repetitionOf(name.time());
    return modified.isBefore(later) ? name : new ArchiveName(later, name.index(), name.pid());
  }

  /**
   * Reads paths as archives' names. Each must be exactly what the pattern makes of the date and
   * index read.
   */
  Function<Path, Optional<Archive>> recogniser(Instant now) {
    Map<String, Optional<Instant>> known = new HashMap<>();
    return path ->
        recognise(
            path,
            text ->
                dates == null
                    ? Optional.of(Instant.EPOCH)
                    : known.computeIfAbsent(text, absent -> dates.read(text, now)));
  }

  private Optional<Archive> recognise(Path path, Function<String, Optional<Instant>> timeOf) {
    String name =
        path.startsWith(folder)
            ? folder.relativize(path).toString().replace(File.separatorChar, '/')
            : "";
    Matcher match = regex.matcher(name);
    if (!match.matches()) {
      return Optional.empty();
    }
    StringBuilder dateText = new StringBuilder();
    String digits = "";
    long pid = ArchiveName.OWN_PID;
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof NamePart.Date) {
        dateText.append(match.group(i + 1)).append('|');
      } else if (parts.get(i) instanceof NamePart.Pid) {
        pid = Long.parseLong(match.group(i + 1));
      } else if (!(parts.get(i) instanceof NamePart.Literal)) {
        digits = match.group(i + 1).replace(".", "");
      }
    }
    Optional<Instant> time = timeOf.apply(dateText.toString());
    ArchiveName read =
        new ArchiveName(
            time.orElse(Instant.EPOCH), digits.isEmpty() ? 0 : Integer.parseInt(digits), pid);
    return time.isPresent() && text(read).equals(name)
        ? Optional.of(new Archive(path, read))
        : Optional.empty();
  }

  private String text(ArchiveName name) {
    return parts.stream().map(part -> part.text(name)).collect(Collectors.joining()) + suffix;
  }
}
