package dev.sluice.internal.mask;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Finds the numbers of payment cards, written whole or in groups, by their length and Luhn sum. */
record CardFinder(String replacement) implements Finder {
  static final Pattern SIGN = Pattern.compile("[2-6](?:[ \\-\u00a0]?\\d){12}");

  private static final int MIN_DIGITS = 13;
  private static final int MAX_DIGITS = 19;
  private static final int FIRST_GROUP = 4;
  private static final int MAX_GROUP = 7;
  private static final int MAX_ID = 32;
  private static final String GAPS = " -\u00a0";

  @Override
  public void find(String text, Spans secrets) {
    for (int start = 0; start < text.length(); start++) {
      // No network's numbers begin otherwise, and times in milliseconds begin with 1.
      if (text.charAt(start) >= '2' && text.charAt(start) <= '6' && beginsNumber(text, start)) {
        findAt(text, start, secrets);
      }
    }
  }

  private void findAt(String text, int start, Spans secrets) {
    int digits = 0;
    int at = start;
    while (true) {
      int group = at;
      while (isDigit(text, at) && digits <= MAX_DIGITS) {
        at++;
        digits++;
      }
      if (digits > MAX_DIGITS || (group > start && at - group > MAX_GROUP)) {
        return;
      }
      if (digits >= MIN_DIGITS && hasLuhnSum(text, start, at) && !isInHexId(text, start, at)) {
        secrets.hide(start, at, replacement);
      }
      if (secrets.isCut() && at + 1 >= text.length()) {
        secrets.dropFrom(start);
      }
      boolean goesOn = isDigit(text, at + 1) && GAPS.indexOf(text.charAt(at)) >= 0;
      if (!goesOn || (group == start && digits != FIRST_GROUP)) {
        return;
      }
      at++;
    }
  }

  private static boolean beginsNumber(String text, int at) {
    boolean isFraction = text.startsWith(".", at - 1) && isDigit(text, at - 2);
    return followsPercentCode(text, at) || !(isDigit(text, at - 1) || isFraction);
  }

  private static boolean followsPercentCode(String text, int at) {
    return text.startsWith("%", at - 3);
  }

  /** Whether the digits are a part of a longer word of hex, such as a trace id. */
  private static boolean isInHexId(String text, int start, int end) {
    int from = start;
    while (start - from < MAX_ID && isLetterOrDigit(text, from - 1)) {
      from--;
    }
    int to = end;
    while (to - end < MAX_ID && isLetterOrDigit(text, to)) {
      to++;
    }
    for (int at = from; at < to; at++) {
      if ((at < start || at >= end) && !HexFormat.isHexDigit(text.charAt(at))) {
        return false;
      }
    }
    return to > end || (from < start && !followsPercentCode(text, start));
  }

  private static boolean hasLuhnSum(String text, int start, int end) {
    int sum = 0;
    boolean doubled = false;
    for (int at = end - 1; at >= start; at--) {
      if (isDigit(text, at)) {
        int value = (text.charAt(at) - '0') * (doubled ? 2 : 1);
        sum += value > 9 ? value - 9 : value;
        doubled = !doubled;
      }
    }
    return sum % 10 == 0;
  }

  private static boolean isDigit(String text, int at) {
    return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private static boolean isLetterOrDigit(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
  }
}
