package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.ArchiveDates;
import dev.sluice.convert.internal.source.UnreadableException;
import dev.sluice.internal.text.Log4jDateNames;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@code filePattern} in Sluice's form.
 *
 * @param unit the least unit of its last {@code %d}, by which Log4j rolls
 * @param hasPeriods whether it has any date, from {@code %d} or from a lookup
 */
record ArchiveNames(
    String pattern,
    boolean hasIndex,
    @Nullable ChronoUnit unit,
    boolean hasPeriods,
    @Nullable String zone) {

  static ArchiveNames of(String filePattern, Plugin at) {
    if (filePattern.length() > 4096) {
      throw new UnreadableException(at.line(), "a filePattern is longer than any path");
    }
    List<Piece> pieces = PatternSyntax.parse(filePattern);
    List<Piece.Word> dates = words(pieces, "d");
    Piece.Word last = dates.isEmpty() ? null : dates.get(dates.size() - 1);
    ChronoUnit unit = last == null ? null : ArchiveDates.unitOf(formatOf(last));
    String zone = last != null && last.options().size() > 1 ? DateWords.zone(last.option(1)) : null;
    StringBuilder formats = new StringBuilder();
    dates.forEach(date -> formats.append(formatOf(date)));
    EventLookup.split(
        filePattern,
        plain -> {},
        each -> formats.append(each.kind().matches("date|start") ? each.key() : ""));
    boolean comesRound = unit != null && !ArchiveDates.isWhole(formats.toString(), unit);
    if (comesRound) {
      at.differs(
          "this date comes round again, so that Log4j overwrote archives; it is now in full");
    }
    BinaryOperator<String> date =
        (format, ownZone) -> {
          ChronoUnit own = requireNonNullElse(ArchiveDates.unitOf(format), ChronoUnit.FOREVER);
          if (own == ChronoUnit.MILLIS) {
            at.remark("an archive's date can have no fractions of a second, so they are left out");
          }
          boolean isAux = unit != null && own.compareTo(unit) < 0;
          return "%d{"
              + ArchiveDates.withoutFractions(format)
              + ownZone
              + (isAux ? ", aux" : "")
              + "}";
        };
    StringBuilder out = new StringBuilder();
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Text text) {
        out.append(FileNames.of(text.text(), at, format -> date.apply(format, "")));
      } else if (piece instanceof Piece.Word word && dates.contains(word)) {
        String format =
            comesRound && word.equals(last)
                ? ArchiveDates.inFull(requireNonNull(unit))
                : EventLookup.removeFrom(formatOf(word), at);
        out.append(date.apply(format, zone == null ? "" : ", " + zone))
            .append(restOf(word, "date"));
      } else if (piece instanceof Piece.Word word) {
        out.append(other(word, at));
      }
    }
    if (FileNames.hasDate(filePattern)) {
      noteDate(at, "the date lookup gave the time of the roll, or with one $ that of the start");
    }
    if (filePattern.matches("(?s).*\\.(deflate|pack200)")) {
      at.differs("the archives are no longer compressed; end the pattern in .gz or .zst");
    }
    boolean hasPeriods = !formats.isEmpty();
    boolean hasIndex = !words(pieces, "i").isEmpty();
    if (!hasPeriods && !hasIndex) {
      at.differs("Log4j overwrote its one archive; there are now several, with an index");
      return new ArchiveNames(
          out.toString().replaceFirst("(\\.(gz|zip|bz2|xz|zst))?$", ".%i$0"),
          true,
          null,
          false,
          null);
    }
    return new ArchiveNames(out.toString(), hasIndex, unit, hasPeriods, zone);
  }

  /** Says that an archive may have another date in its path than Log4j gave it. */
  static void noteDate(Plugin at, String inLog4j) {
    at.remark(inLog4j + "; Sluice dates an archive by when its file was begun");
  }

  private static String other(Piece.Word word, Plugin at) {
    if (!word.name().startsWith("i")) {
      at.differs("%" + word.name() + " cannot stand in a file's name, and is left out");
      return "";
    } else if (!word.width().matches("|0\\d")) {
      at.differs("an index is no longer padded with spaces");
    }
    String rest = restOf(word, "index");
    return (word.width().matches("0\\d") ? "%" + word.width().substring(1) + "i" : "%i")
        + (rest.matches("[a-zA-Z].*") ? "{}" : "")
        + rest;
  }

  /** What follows a word's long name, or else its letter. */
  private static String restOf(Piece.Word word, String longName) {
    return word.name().substring(word.name().startsWith(longName) ? longName.length() : 1);
  }

  private static List<Piece.Word> words(List<Piece> pieces, String letter) {
    return pieces.stream()
        .filter(piece -> piece instanceof Piece.Word word && word.name().startsWith(letter))
        .map(Piece.Word.class::cast)
        .toList();
  }

  private static String formatOf(Piece.Word date) {
    return date.options().isEmpty() ? "yyyy-MM-dd" : Log4jDateNames.format(date.option(0));
  }
}
