package dev.sluice.convert.internal.block;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Judges the date formats of an archive's name by their letters, as Log4j 2 does. */
public final class ArchiveDates {
  private static final List<Map.Entry<String, ChronoUnit>> LETTERS =
      List.of(
          Map.entry("S", ChronoUnit.MILLIS),
          Map.entry("s", ChronoUnit.SECONDS),
          Map.entry("m", ChronoUnit.MINUTES),
          Map.entry("HKhk", ChronoUnit.HOURS),
          Map.entry("DdFE", ChronoUnit.DAYS),
          Map.entry("wW", ChronoUnit.WEEKS),
          Map.entry("M", ChronoUnit.MONTHS),
          Map.entry("y", ChronoUnit.YEARS));

  private ArchiveDates() {}

  public static String withoutFractions(String format) {
    return Variables.areIn(format) ? format : format.replaceAll("[._,-]?S++", "");
  }

  public static String inFull(ChronoUnit unit) {
    return switch (unit) {
      case YEARS, MONTHS -> "yyyy-MM";
      case WEEKS -> "YYYY-ww";
      case DAYS -> "yyyy-MM-dd";
      case HOURS -> "yyyy-MM-dd-HH";
      case MINUTES -> "yyyy-MM-dd-HH-mm";
      default -> "yyyy-MM-dd-HH-mm-ss";
    };
  }

  /** The least unit that a format shows; null if it shows none. */
  public static @Nullable ChronoUnit unitOf(String format) {
    return LETTERS.stream()
        .filter(letters -> has(format, letters.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  /** Whether the formats have every part from the year down to the unit. */
  public static boolean isWhole(String formats, ChronoUnit unit) {
    return has(formats, "yYu")
        && (unit == ChronoUnit.YEARS || has(formats, "MLwD"))
        && (unit.compareTo(ChronoUnit.DAYS) > 0 || has(formats, has(formats, "w") ? "dDEe" : "dD"))
        && (unit.compareTo(ChronoUnit.HOURS) > 0 || has(formats, "Hka"))
        && (unit.compareTo(ChronoUnit.SECONDS) > 0 || has(formats, "m"));
  }

  private static boolean has(String format, String letters) {
    return Variables.atDefaults(format).chars().anyMatch(c -> letters.indexOf(c) >= 0);
  }
}
