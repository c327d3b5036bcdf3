package dev.sluice.internal.mask;

import java.util.HexFormat;

/**
 * One character of a text, with its escapes undone.
 *
 * @param percents how many times it was percent-encoded
 * @param entities how many times it was escaped for XML
 * @param backslashes how many stood before it
 * @param end where the next begins
 */
record Symbol(char value, int percents, int entities, int backslashes, int end) {
  /** Stands before and after every text. */
  static final char NONE = '\0';

  /** Stands for a character that has no part in the text's structure. */
  static final char OPAQUE = 'x';

  private static final int MAX_ENCODINGS = 8;

  static boolean isQuote(char c) {
    return c == '"' || c == '\'' || c == '`';
  }

  /** Reads the symbol at a position. Backslashes that escape nothing are one symbol together. */
  static Symbol at(String text, int start) {
    Symbol first = withoutEntities(text, withoutPercents(text, start));
    Symbol next = first;
    int count = 0;
    int at = start;
    for (; next.value == '\\' && next.percents == first.percents; count++) {
      at = next.end;
      next = withoutEntities(text, withoutPercents(text, at));
    }
    if (count == 0) {
      return first;
    }
    if ((isQuote(next.value) || next.value == '/') && next.percents <= first.percents) {
      return new Symbol(next.value, first.percents, next.entities, count, next.end);
    }
    int blank = "nrt".indexOf(next.value);
    if (blank >= 0) {
      return new Symbol("\n\r\t".charAt(blank), first.percents, 0, count, next.end);
    }
    int code = next.value == 'u' ? hex(text, next.end, 4) : -1;
    return code > 0
        ? withoutEntities(
            text, new Symbol((char) code, first.percents, code == '&' ? 1 : 0, count, next.end + 4))
        : new Symbol('\\', first.percents, 0, 0, at);
  }

  private static Symbol withoutEntities(String text, Symbol first) {
    Symbol symbol = first;
    while (symbol.value == '&' && symbol.entities < MAX_ENCODINGS) {
      int nameEnd = symbol.end;
      while (nameEnd < Math.min(text.length(), symbol.end + "quot".length())
          && text.charAt(nameEnd) != ';'
          && text.charAt(nameEnd) != '%') {
        nameEnd++;
      }
      Symbol semicolon = withoutPercents(text, nameEnd);
      char value = semicolon.value == ';' ? named(text.substring(symbol.end, nameEnd)) : NONE;
      if (value == NONE) {
        break;
      }
      symbol =
          new Symbol(
              value, symbol.percents, symbol.entities + 1, symbol.backslashes, semicolon.end);
    }
    return symbol;
  }

  private static Symbol withoutPercents(String text, int start) {
    if (start >= text.length()) {
      return new Symbol(NONE, 0, 0, 0, start);
    }
    char c = text.charAt(start);
    int code = c == '%' ? hex(text, start + 1, 2) : -1;
    if (code <= 0) {
      return new Symbol(plain(c), 0, 0, 0, start + 1);
    }
    int times = 1;
    int end = start + "%25".length();
    for (; code == '%' && times < MAX_ENCODINGS && hex(text, end, 2) > 0; times++) {
      code = hex(text, end, 2);
      end += 2;
    }
    return new Symbol(code < 128 ? (char) code : OPAQUE, times, 0, 0, end);
  }

  private static char plain(char c) {
    return switch (c) {
      case NONE -> OPAQUE;
      case '“', '”' -> '"';
      case '：' -> ':';
      default -> c;
    };
  }

  private static char named(String entity) {
    return switch (entity) {
      case "amp" -> '&';
      case "quot", "#34", "#034", "#x22" -> '"';
      case "apos", "#39", "#039", "#x27" -> '\'';
      case "lt", "#60", "#x3c", "#x3C" -> '<';
      case "gt", "#62", "#x3e", "#x3E" -> '>';
      case "#61", "#x3d", "#x3D" -> '=';
      default -> NONE;
    };
  }

  private static int hex(String text, int from, int digits) {
    for (int i = from; i < from + digits; i++) {
      if (i >= text.length() || !HexFormat.isHexDigit(text.charAt(i))) {
        return -1;
      }
    }
    return HexFormat.fromHexDigits(text, from, from + digits);
  }
}
