package dev.sluice.appender.file;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A part of an archive's name. */
sealed interface NamePart {
  /** Its text in the name of one archive. */
  String text(ArchiveName name);

  /** A regex, without capturing groups, for all that it can stand for. */
  String regex();

  record Literal(String literal) implements NamePart {
    @Override
    public String text(ArchiveName name) {
      return literal;
    }

    @Override
    public String regex() {
      return Pattern.quote(literal);
    }
  }

  /** {@code %d}; the zone is null unless the pattern gives one. */
  record Date(DateTimeFormatter formatter, @Nullable ZoneId zone) implements NamePart {
    private static final Pattern RUN = Pattern.compile("(\\d+)|(\\p{L}+\\.?)|([-+])|.");

    @Override
    public String text(ArchiveName name) {
      return formatter.format(name.time());
    }

    /** Follows the shape of a date whose every field is as wide as it gets. */
    @Override
    public String regex() {
      Matcher run =
          RUN.matcher(
              formatter.format(ZonedDateTime.of(2030, 12, 25, 22, 59, 59, 0, formatter.getZone())));
      StringBuilder regex = new StringBuilder();
      while (run.find()) {
        if (run.group(1) != null) {
          regex.append("\\d{1,").append(run.group().length()).append('}');
        } else {
          regex.append(
              run.group(2) != null
                  ? "\\p{L}+\\.?"
                  : run.group(3) != null ? "[-+]" : Pattern.quote(run.group()));
        }
      }
      return regex.toString();
    }
  }

  /** {@code %pid}. */
  record Pid() implements NamePart {
    @Override
    public String text(ArchiveName name) {
      return Long.toString(name.pid());
    }

    @Override
    public String regex() {
      return "\\d{1,10}";
    }
  }

  /** {@code %i}, or {@code %3i} for three digits. */
  record Index(int digits) implements NamePart {
    @Override
    public String text(ArchiveName name) {
      String plain = Integer.toString(name.index());
      return "0".repeat(Math.max(0, digits - plain.length())) + plain;
    }

    @Override
    public String regex() {
      return "\\d{1,9}";
    }
  }

  /**
   * Stands where a pattern has no {@code %i}: nothing, unless the name is taken, and then {@code
   * .1}, {@code .2}.
   */
  record Tiebreak() implements NamePart {
    @Override
    public String text(ArchiveName name) {
      return name.index() == 0 ? "" : "." + name.index();
    }

    @Override
    public String regex() {
      return "(?:\\.\\d{1,9})?";
    }
  }
}
