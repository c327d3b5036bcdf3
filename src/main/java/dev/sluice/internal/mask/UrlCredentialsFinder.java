package dev.sluice.internal.mask;

import java.util.regex.Pattern;

/** Finds what stands between a URL's {@code ://} and {@code @}. The user may be a token too. */
record UrlCredentialsFinder(String replacement) implements Finder {
  static final Pattern SIGN = Pattern.compile("@|%(25)?40");

  @Override
  public void find(String raw, Spans secrets) {
    if (!raw.contains("@") && !raw.contains("%40") && !raw.contains("%2540") && !secrets.isCut()) {
      return;
    }
    DecodedText text = new DecodedText(raw);
    for (int at = 0; at < text.length(); at++) {
      text.decodePercents(Integer.MAX_VALUE);
      if (text.has(at, "://")) {
        text.decodePercents(
            Math.max(text.percents(at), Math.max(text.percents(at + 1), text.percents(at + 2))));
        findAt(text, at + "://".length(), secrets);
      }
    }
  }

  private void findAt(DecodedText text, int start, Spans secrets) {
    int sign = -1;
    boolean hasPassword = false;
    int at = start;
    for (; !isOutsideUrl(text, at) && !text.has(at, "://"); at++) {
      if (text.at(at) == '@') {
        sign = at;
      } else if (text.at(at) == ':' && text.at(start) != '[') {
        int afterPort = text.skip(at + 1, "0123456789");
        hasPassword |= afterPort == at + 1 || !text.isOneOf(afterPort, "/?#,;");
      } else if (text.isOneOf(at, "/?#") && (sign >= 0 || !hasPassword)) {
        // A password should have these encoded, but one that has not is still a secret.
        break;
      } else if (text.isOneOf(at, ",;") && sign < 0 && !hasPassword) {
        break;
      }
    }
    if (sign > start) {
      secrets.hide(text.offset(start), text.offset(sign), replacement);
    }
    if (secrets.isCut() && at == text.length()) {
      secrets.dropFrom(text.offset(start));
    }
  }

  private static boolean isOutsideUrl(DecodedText text, int at) {
    return at >= text.length() || text.isPlain(at, Syntax.BLANKS) || text.isOneOf(at, "\"<>");
  }
}
