package dev.sluice.internal.mask;

import java.util.regex.Pattern;

/** Finds JSON Web Tokens, signed or encrypted, and those that are cut off after their header. */
record JwtFinder(String replacement) implements Finder {
  /** The start of a JSON object, in Base64. */
  private static final String OBJECT = "eyJ";

  static final Pattern SIGN = Pattern.compile(OBJECT);

  private static final int MIN_HEADER = "eyJhbGciOiJ9".length();
  private static final int MAX_PARTS = 5;

  @Override
  public void find(String text, Spans secrets) {
    int start = text.indexOf(OBJECT);
    while (start >= 0) {
      int headerEnd = partEnd(text, start);
      int end = headerEnd;
      int parts = 1;
      for (int at = end; parts < MAX_PARTS && text.startsWith(".", at); parts++) {
        int part = at + 1;
        at = partEnd(text, part);
        // An empty part in second place is a missing key, and in third a missing signature.
        end = at > part || parts == 2 ? at : end;
      }
      boolean isInWord = start > 0 && Character.isLetter(text.charAt(start - 1));
      boolean hasClaims = text.startsWith("." + OBJECT, headerEnd);
      boolean isToken =
          headerEnd - start >= MIN_HEADER
              && end > headerEnd
              && (hasClaims
                  || ((parts > 2 || secrets.isCut()) && (!isInWord || parts == MAX_PARTS)));
      if (isToken) {
        secrets.hide(start, end, replacement);
      }
      start = text.indexOf(OBJECT, isToken ? end : headerEnd);
    }
  }

  private static int partEnd(String text, int start) {
    int end = start;
    while (end < text.length() && isBase64(text.charAt(end))) {
      end++;
    }
    while (text.startsWith("=", end)) {
      end++;
    }
    return end;
  }

  private static boolean isBase64(char c) {
    return c < 128 && (Character.isLetterOrDigit(c) || c == '-' || c == '_');
  }
}
