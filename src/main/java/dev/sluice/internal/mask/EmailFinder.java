package dev.sluice.internal.mask;

import java.util.regex.Pattern;

/** Finds e-mail addresses whose domain has a dot, also with the {@code %40} of a URL. */
record EmailFinder(String replacement) implements Finder {
  static final Pattern SIGN = Pattern.compile("@|%40");

  private static final int MAX_LENGTH = 254;

  @Override
  public void find(String text, Spans secrets) {
    int floor = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '@' || (c == '%' && text.startsWith("40", at + 1))) {
        int domain = at + (c == '@' ? 1 : "%40".length());
        int start = localPartStart(text, floor, at);
        int end = domainEnd(text, domain);
        if (start < at && end > domain) {
          secrets.hide(start, end, replacement);
        }
        floor = domain;
      }
    }
    secrets.dropCutWord(MAX_LENGTH);
  }

  private static int localPartStart(String text, int floor, int end) {
    int start = end;
    while (start > floor && isIn(text.charAt(start - 1), "._%+-'")) {
      start--;
    }
    while (start < end && (text.charAt(start) == '\'' || text.charAt(start) == '.')) {
      start++;
    }
    return start;
  }

  /** The end of the last label that begins with two letters and is not the first. */
  private static int domainEnd(String text, int start) {
    int end = start;
    boolean canEnd = false;
    for (int at = start; at < text.length() && isIn(text.charAt(at), ".-_"); at++) {
      if (text.charAt(at) == '.') {
        if (at == start || text.charAt(at - 1) == '.') {
          break;
        }
        canEnd = isLetter(text, at + 1) && isLetter(text, at + 2);
      } else if (canEnd && Character.isLetterOrDigit(text.charAt(at))) {
        end = at + 1;
      }
    }
    return end;
  }

  private static boolean isLetter(String text, int at) {
    return at < text.length() && Character.isLetter(text.charAt(at));
  }

  private static boolean isIn(char c, String punctuation) {
    return Character.isLetterOrDigit(c) || punctuation.indexOf(c) >= 0;
  }
}
