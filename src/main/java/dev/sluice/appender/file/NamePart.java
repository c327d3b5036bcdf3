package dev.sluice.appender.file;

import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;

/** A part of an archive's name. */
sealed interface NamePart {
  /** Its text in the name of one archive. */
  String text(ArchiveName name);

  /** A regex, without capturing groups, for all that it can stand for. */
  String regex();

  /** A regex for what retention can take it for, by which {@code check} compares patterns. */
  default String claim() {
    return regex();
  }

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

  /** {@code %d}. An auxiliary one only names the file, and does not say when it rolls. */
  record Date(DateTimeFormatter formatter, boolean auxiliary) implements NamePart {
    @Override
    public String text(ArchiveName name) {
      return formatter.format(name.time());
    }

    @Override
    public String regex() {
      return DateShape.loose(formatter);
    }

    @Override
    public String claim() {
      return DateShape.tight(formatter);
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

    @Override
    public String claim() {
      return "\\d{1,7}";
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

    /** Longer numbers are dates, which the {@link IndexRule} leaves alone. */
    @Override
    public String claim() {
      return "\\d{" + digits + "," + Math.max(5, digits) + "}";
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

    @Override
    public String claim() {
      return "(?:\\.[1-9]\\d{0,4})?";
    }
  }
}
